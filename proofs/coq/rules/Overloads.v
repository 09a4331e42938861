(** A task, or some tasks in one slot, that exceed the capacity. *)

Require Export Solutions.

Definition tall_task_rule (p : problem) (i : Z) : bool :=
  is_task p i && (capacity p <? height (item p i)).

Theorem tall_task_rule_is_sound p s i : solves p s -> tall_task_rule p i = true -> is_nogood p s [].
Proof. unfold tall_task_rule, is_task. intros S ? _. pose proof (height_fits S i). lia. Qed.

Definition overload_rule (p : problem) (first last : Z) (members : list Z) : bool :=
  let '(Problem _ T ts) := p in
  are_distinct_tasks p members && (first <=? last) &&
  (T <? total (fun i => height (get ts i no_task)) members).

Definition overload_nogood (p : problem) (first last : Z) (members : list Z) : list bound :=
  let ts := items p in
  let leader := get members 0 0 in
  map (fun i => let '(Task w _ _ _) := get ts i no_task in
    if i =? leader then Bound i (first - w + 1) last else Bound i (last - w + 1) first) members.

Theorem overload_rule_is_sound p s first last members : solves p s ->
  overload_rule p first last members = true -> is_nogood p s (overload_nogood p first last members).
Proof.
  intros S H All.
  replace (overload_rule _ _ _ _) with (are_distinct_tasks p members && (first <=? last)
    && (capacity p <? total (fun i => height (item p i)) members)) in H by now destruct p.
  apply andb_prop in H as [[[N Sub]%distinct_tasks ?]%andb_prop Heavy].
  set (leader := get members 0 0).
  assert (Bounds : forall i, In i members ->
    if i =? leader then first - width (item p i) + 1 <= s i <= last
    else last - width (item p i) + 1 <= s i <= first).
  { intros i Hi. specialize (All _ (in_map _ _ _ Hi)). specialize (Sub i Hi). revert All.
    unfold holds, item. fold leader. destruct (get (items p) i _), (i =? leader); simpl; auto. }
  pose proof (part_fits S members (Z.max first (s leader)) N Sub) as Fits.
  rewrite (total_ext _ (fun i => height (item p i))) in Fits; [lia|]. intros i Hi.
  assert (L : In leader members) by (destruct members; [easy|now left]).
  pose proof (placed S i (Sub i Hi)). apply Bounds in Hi, L. rewrite Z.eqb_refl in L.
  unfold use, runs. destruct (Z.eqb_spec i leader) as [E|]; [rewrite E in *|]; cases; lia.
Qed.
