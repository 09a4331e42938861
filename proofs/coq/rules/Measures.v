(** The two-measure rule. *)

Require Export Solutions Weights.

(** A measure is a list of runs (length, weight). *)
Definition measure := list (Z * Z).

Definition covers (m : measure) (size : Z) : bool :=
  cuts (map fst m) size && all_at_least 0 (map snd m).

Definition jumps_of (m : measure) : list (Z * Z) := stretched (map fst m) (map snd m).

Definition outweighs (p : problem) (r : ranges) (time levels : table) : bool :=
  let T := capacity p in
  let time_mass := memo (fun '(w, (first, last)) => least_window time w first last) in
  let demand_mass := memo (fun h => least_window levels h 0 (T - h)) in
  window time (slots p) 0 * window levels T 0 <?
  total (fun '(Task w h _ _, range) => time_mass (w, range) * demand_mass h) (combine (items p) r).

Definition measure_rule (p : problem) (r : ranges) (time levels : measure) (bounds : list bound) :=
  covers time (slots p) && covers levels (capacity p) && name_tasks p bounds &&
  let r := narrowed r bounds in
  let T := capacity p in
  existsb (fun t => T <? height t) (items p) || some_range_is_empty r ||
  outweighs p r (tabulate (jumps_of time)) (tabulate (jumps_of levels)).

Lemma covers_nonneg m size x : covers m size = true -> 0 <= x < size -> 0 <= level (jumps_of m) x.
Proof.
  intros [Cuts Pos]%andb_prop Hx. destruct (stretch_of _ _ _ Cuts Hx) as (k & Hk & _ & E).
  unfold jumps_of. rewrite E by now rewrite !len_map.
  apply Z.leb_le, (forallb_In Pos), get_In. now rewrite len_map in *.
Qed.

Section Soundness.
  Context {p : problem} {s : Z -> Z} (S : solves p s) (y z : list (Z * Z)).
  Hypothesis Y_nonneg : forall x, 0 <= x < slots p -> 0 <= level y x.
  Hypothesis Z_nonneg : forall x, 0 <= x < capacity p -> 0 <= level z x.

  Let demand_mass i :=
    least_window (tabulate z) (height (item p i)) 0 (capacity p - height (item p i)).

  Lemma mass_rises a b : 0 <= a <= b -> b <= capacity p -> mass z a <= mass z b.
  Proof.
    intros. apply Z.le_0_sub. rewrite <- mass_between by lia.
    apply total_nonneg. intros x Hx%In_interval. apply Z_nonneg; lia.
  Qed.

  Lemma demand_mass_nonneg i : 0 <= i < count p -> 0 <= demand_mass i.
  Proof.
    intros Hi. pose proof (placed S i Hi). pose proof (height_fits S i Hi). unfold demand_mass.
    edestruct least_window_attained as (x & Hx & ->); [lia|]. apply Z.le_0_sub, mass_rises; lia.
  Qed.

  (** The tasks that run in a slot stack into disjoint windows of levels. *)
  Lemma stacked slot :
    total (fun i => if runs (item p i) (s i) slot then demand_mass i else 0) (numbers p)
    <= mass z (capacity p) - mass z 0.
  Proof.
    pose proof (proj2 S slot) as Fits. pose proof (use_nonneg S slot) as Pos. unfold load in Fits.
    set (used := fun i => use (item p i) (s i) slot) in *.
    transitivity (mass z (total used (numbers p)) - mass z 0).
    2: { apply Z.sub_le_mono_r, mass_rises; try split; try lia. now apply total_nonneg. }
    induction (numbers p) as [|i l IH]; simpl in *; [lia|].
    assert (0 <= used i) by (apply Pos; auto).
    assert (0 <= total used l) by (apply total_nonneg; intros; apply Pos; auto).
    lapply IH; [clear IH; intros IH|lia]. lapply IH; [clear IH; intros IH|auto].
    assert (E : used i = use (item p i) (s i) slot) by easy. unfold use in E.
    destruct (runs _ _ _); rewrite E in *; [|simpl; lia].
    pose proof (least_window_le z (height (item p i)) 0 (capacity p - height (item p i))
      (total used l)).
    rewrite (Z.add_comm (height _)). unfold demand_mass at 1. lia.
  Qed.

  Lemma never_outweighs r : 0 <= slots p -> encloses p s r ->
    outweighs p r (tabulate y) (tabulate z) = false.
  Proof.
    intros ? [Len Within]. unfold outweighs, memo, window. apply Z.ltb_ge.
    rewrite !mass_before_spec, !Z.add_0_l, (total_combine _ _ _ no_task (0, 0)) by easy.
    transitivity (total (fun i => total (fun x =>
      level y x * if runs (item p i) (s i) x then demand_mass i
        else 0) (interval 0 (slots p))) (numbers p)).
    - apply total_le. intros i Hi%In_interval. pose proof (placed S i Hi).
      rewrite (total_ext _ (fun x => demand_mass i * if runs (item p i) (s i) x then level y x
        else 0))
        by (intros; cases; lia).
      rewrite total_scale, mass_of_task by lia.
      pose proof (least_window_le y (width (item p i)) _ _ _ (Within i Hi)) as Least.
      pose proof (demand_mass_nonneg i Hi) as Pos. revert Least Pos. unfold demand_mass, item.
      destruct (get (items p) i _), (get r i _); cbn [Problem.width Problem.height fst snd]. intros.
      rewrite Z.mul_comm. now apply Z.mul_le_mono_nonneg_l.
    - rewrite total_swap, <- mass_between, Z.mul_comm, <- total_scale by easy.
      apply total_le. intros x Hx%In_interval. rewrite total_scale, Z.mul_comm.
      apply Z.mul_le_mono_nonneg_r; auto using stacked.
  Qed.
End Soundness.

Theorem measure_rule_is_sound p s r time levels bounds : solves p s -> encloses p s r ->
  measure_rule p r time levels bounds = true -> is_nogood p s bounds.
Proof.
  intros S E [[[Time Levels]%andb_prop _]%andb_prop H]%andb_prop All. cbv zeta in H.
  apply (narrowed_encloses _ _ _ All) in E.
  rewrite (no_range_is_empty _ _ _ E), (never_outweighs S), !orb_false_r in
    H; eauto using covers_nonneg.
  - apply existsb_exists in H as (t & (i & Hi & <-)%(In_get _ no_task) & Tall).
    apply (height_fits S) in Hi. unfold item in Hi; lia.
  - apply andb_prop in Time as [?%cuts_nonneg _]; easy.
Qed.
