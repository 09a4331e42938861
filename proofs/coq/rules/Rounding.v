(** The first relaxation: some of the tasks, in coarser units. *)

Require Export Solutions.

Definition coarser (tick unit : Z) (t : task) : task :=
  let '(Task w h r d) := t in Task (w / tick) (h / unit) (r / tick) (d / tick).

Definition can_round (p : problem) (listed : list Z) (tick unit : Z) : bool :=
  (1 <=? tick) && (1 <=? unit) && are_distinct_tasks p listed &&
  forallb (fun i => tick <=? width (item p i)) listed.

Definition rounded (p : problem) (listed : list Z) (tick unit : Z) : problem :=
  Problem (slots p / tick) (capacity p / unit) (map (fun i => coarser tick unit (item p i)) listed).

Lemma floor_spec a g : 1 <= g -> g * (a / g) <= a < g * (a / g) + g.
Proof. intros. Z.div_mod_to_equations; lia. Qed.

Theorem rounding_is_sound p listed tick unit : can_round p listed tick unit = true ->
  solvable p -> solvable (rounded p listed tick unit).
Proof.
  intros [[[G%Z.leb_le U%Z.leb_le]%andb_prop [N Sub]%distinct_tasks]%andb_prop
    Wide]%andb_prop [s S].
  apply (solvable_map _ _ _ (fun i => s i / tick)).
  - intros i Hi. pose proof (placed S i (Sub i Hi)) as P. apply (forallb_In Wide) in Hi.
    destruct (item p i) as [w h r d]; unfold fits; simpl in *.
    pose proof (floor_spec (s i) tick G). pose proof (floor_spec w tick G).
    repeat split; try (apply Z.div_le_mono; lia); apply Z.div_le_lower_bound; lia.
  - intros slot. apply Z.div_le_lower_bound; [lia|].
    rewrite <- (part_fits S listed (tick * slot + tick - 1) N Sub), <- total_scale.
    apply total_le. intros i Hi%Sub%(placed S). unfold use, runs.
    destruct (item p i) as [w h r d]; simpl in *.
    pose proof (floor_spec (s i) tick G). pose proof (floor_spec w tick G).
    pose proof (floor_spec h unit U). destruct (_ && _) eqn:E; [|cases; lia].
    assert (tick * (s i / tick) <= tick * slot) by (apply Z.mul_le_mono_nonneg_l; lia).
    assert (tick * (slot + 1) <= tick * (s i / tick + w / tick))
      by (apply Z.mul_le_mono_nonneg_l; lia).
    cases; lia.
Qed.
