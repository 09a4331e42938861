(** Rules that hold for one solution: the one whose list of starts is lexicographically least. *)

Require Export Solutions SubsetSums.

(** No solution agrees with [s] before some task below [k], and starts that task earlier. *)
Definition least_below (p : problem) (s : Z -> Z) (k : Z) : Prop :=
  forall other i, solves p other -> 0 <= i < k -> (forall j, 0 <= j < i -> other j = s j) ->
    s i <= other i.

Definition is_least (p : problem) (s : Z -> Z) : Prop := solves p s /\ least_below p s (count p).

Lemma no_least_solution p : (forall s, ~ is_least p s) -> ~ solvable p.
Proof.
  intros None [s S].
  enough (H : forall d, 0 <= d -> d <= count p -> forall s, solves p s ->
    ~ least_below p s (count p - d)).
  { apply (H (count p) (len_nonneg _) (Z.le_refl _) s S). intros ? ? ? ?; lia. }
  clear s S. refine (upward _ 0 _ _).
  - rewrite Z.sub_0_r. intros _ s S L. now apply (None s).
  - intros d ? IH ?. set (k := count p - (d + 1)).
    enough (G : forall v, 0 <= v -> forall s, s k < v -> solves p s -> ~ least_below p s k).
    { intros s. apply (G (Z.abs (s k) + 1)); lia. }
    refine (upward _ 0 _ _); [intros s ? S; pose proof (placed S k); lia|].
    intros v _ Lower s ? S L. apply (IH ltac:(lia) s S). intros other i O Hi Same.
    destruct (Z.eq_dec i k) as [->|]; [|apply L; auto; lia].
    apply Z.nlt_ge; intros ?. apply (Lower other); auto; [lia|].
    intros third i T ? Agree. rewrite Same by lia. apply L; auto.
    intros; rewrite Agree, Same; auto; lia.
Qed.

Definition moved (s : Z -> Z) (i start : Z) : Z -> Z := fun j => if j =? i then start else s j.

Lemma load_moved p s i start slot : 0 <= i < count p ->
  load p (moved s i start) slot = load p s slot - use (item p i) (s i) slot +
    use (item p i) start slot.
Proof.
  intros. unfold load, moved. erewrite (total_change (fun j => use (item p j) (s j) slot) _ _ i).
  - now rewrite Z.eqb_refl.
  - apply NoDup_interval.
  - now apply In_numbers.
  - intros j _ ->%Z.eqb_neq; easy.
Qed.

(** * Left-pushed starts *)

Definition pushed_starts (p : problem) : list Z :=
  let last := greatest 0 (map latest (items p)) in
  let width_of i := width (item p i) in
  snd (fold_left (add_number last) (map width_of (sort_by width_of (numbers p)))
         (0, sorted_set (map release (items p)))).

Definition gap_rule (p : problem) (starts : list Z) (i first last : Z) : bool :=
  is_task p i && lacks starts first last.

(** A task can move one slot left, unless another ends where it starts. *)
Lemma shift_or_end p s i : solves p s -> 0 <= i < count p ->
  (exists j, 0 <= j < count p /\ s j + width (item p j) = s i) \/
  forall slot, load p (moved s i (s i - 1)) slot <= capacity p.
Proof.
  intros S Hi. destruct (forallb (fun j => negb (s j + width (item p j) =? s i)) (numbers p)) eqn:E.
  2: { left. apply forallb_false in E as (j & Hj%In_numbers & ?). exists j; lia. }
  right. intros slot. pose proof (placed S i Hi). destruct (Z.eq_dec slot (s i - 1)) as [->|].
  - rewrite <- (proj2 S (s i)). apply total_le. intros j Hj. pose proof (forallb_In E j Hj) as Ends.
    apply In_numbers, (placed S) in Hj. unfold use, runs, moved. cbv beta in Ends.
    destruct (Z.eqb_spec j i) as [->|]; cases; lia.
  - rewrite load_moved by easy. pose proof (proj2 S slot). unfold use, runs. cases; lia.
Qed.

(** If each task starts at its release or where another ends, its start is a release plus the
    widths of some tasks that start before it. *)
Lemma chain p s : solves p s ->
  (forall i, 0 <= i < count p ->
    s i = release (item p i) \/ exists j, 0 <= j < count p /\ s j + width (item p j) = s i) ->
  forall i, 0 <= i < count p -> exists k (chosen : Z -> bool), 0 <= k < count p /\
    (forall j, chosen j = true -> s j < s i) /\
    s i = release (item p k) + total (fun j => if chosen j then width (item p j)
      else 0) (numbers p).
Proof.
  intros S Stuck i. induction i as [i IH] using
    (well_founded_induction (Wf_nat.well_founded_ltof _ (fun i => Z.to_nat (s i)))).
  intros Hi. destruct (Stuck i Hi) as [E|(j & Hj & E)].
  - exists i, (fun _ => false). rewrite total_zero by easy. repeat split; try easy; lia.
  - pose proof (placed S j Hj).
    destruct (IH j) as (k & chosen & ? & Before & Sum); [red; lia|easy|].
    exists k, (fun x => (x =? j) || chosen x). split; [easy|]. split.
    + intros x [->%Z.eqb_eq|?%Before]%orb_prop; lia.
    + rewrite (total_change (fun j => if chosen j then width (item p j) else 0) _ _ j).
      * rewrite Z.eqb_refl. specialize (Before j). destruct (chosen j); simpl; lia.
      * apply NoDup_interval.
      * now apply In_numbers.
      * now intros x _ ->%Z.eqb_neq.
Qed.

Lemma pushed_starts_rise p : rising (fun x => x) (pushed_starts p).
Proof.
  unfold pushed_starts. set (last := greatest _ _). rewrite <- fold_left_rev_right.
  set (known := fold_right _ _ _).
  enough (is_kept last known) as [[l ->] _] by apply sorted_set_rising.
  unfold known; clear. induction (rev _); [apply kept_at_first|now apply add_number_spec].
Qed.

Lemma least_is_pushed p s i : is_least p s -> 0 <= i < count p -> In (s i) (pushed_starts p).
Proof.
  intros [S L] Hi. destruct (chain p s S) with (i := i) as (k & chosen & Hk & _ & Sum); auto.
  - clear i Hi. intros i Hi. destruct (shift_or_end p s i S Hi) as [|Fits]; auto. left.
    pose proof (placed S i Hi). apply Z.eq_dne; intros ?.
    enough (Le : s i <= moved s i (s i - 1) i) by (unfold moved in Le; rewrite Z.eqb_refl in
      Le; lia).
    apply L; auto; [split; auto|]; intros j Hj; unfold moved; destruct (Z.eqb_spec j i) as [->|];
      try lia; [red; lia|now apply S].
  - rewrite <- (total_perm _ _ _ (sort_perm (fun i => width (item p i)) _)) in Sum. rewrite Sum.
    apply (sums_are_listed _ (fun i => width (item p i))).
    + intros j Hj%In_sort%In_interval%(placed S). lia.
    + apply kept_at_first.
    + now apply In_sorted_set, in_map, get_In.
    + rewrite <- Sum, <- (greatest_ge latest 0 _ (item p i)) by now apply get_In.
      pose proof (placed S i Hi). unfold latest; lia.
Qed.

Theorem gap_rule_is_sound p s i first last : is_least p s ->
  gap_rule p (pushed_starts p) i first last = true -> is_nogood p s [Bound i first last].
Proof.
  unfold gap_rule, is_task. intros L [? Gap]%andb_prop All.
  apply (lacks_spec _ _ _ (s i) (pushed_starts_rise p) Gap); [apply least_is_pushed; auto; lia|].
  apply (All _ (in_eq _ _)). simpl; lia.
Qed.

(** * Twins *)

Definition same_task (a b : task) : bool :=
  (width a =? width b) && (height a =? height b) && (release a =? release b) &&
    (deadline a =? deadline b).

Definition twin_rule (p : problem) (earlier later : Z) : bool :=
  (0 <=? earlier) && (earlier <? later) && (later <? count p) &&
    same_task (item p earlier) (item p later).

Definition twin_nogood (p : problem) (earlier later slot : Z) : list bound :=
  [Bound earlier (slot + 1) (slots p); Bound later 0 slot].

Theorem twin_rule_is_sound p s i j slot : is_least p s -> twin_rule p i j = true ->
  is_nogood p s (twin_nogood p i j slot).
Proof.
  intros [S L] [? Same]%andb_prop All.
  assert (E : item p i = item p j).
  { unfold same_task in Same. destruct (item p i), (item p j); simpl in *; f_equal; lia. }
  pose proof (All _ (in_eq _ _)) as Late. pose proof (All _ (in_cons _ _ _ (in_eq _ _))) as Early.
  red in Late, Early; simpl in Late, Early. clear All Same.
  enough (Le : s i <= moved (moved s i (s j)) j (s i) i) by (revert Le; unfold moved; cases; lia).
  apply L; [split|lia|intros; unfold moved; cases; lia].
  - intros k Hk. unfold moved. destruct (Z.eqb_spec k j) as [->|]; [rewrite <- E; apply S; lia|].
    destruct (Z.eqb_spec k i) as [->|]; [rewrite E|]; apply S; lia.
  - intros x. rewrite !load_moved, E by lia. pose proof (proj2 S x). unfold moved. cases; lia.
Qed.

(** * The mirror *)

Definition mirror_rule (p : problem) : bool :=
  is_task p 0 && forallb (fun t => release t + deadline t =? slots p) (items p).

Definition mirror_nogood (p : problem) : list bound :=
  [Bound 0 ((slots p - width (item p 0)) / 2 + 1) (slots p)].

Theorem mirror_rule_is_sound p s : is_least p s -> mirror_rule p = true ->
  is_nogood p s (mirror_nogood p).
Proof.
  unfold mirror_rule, is_task. intros [S L] [? Symmetric]%andb_prop All.
  specialize (All _ (in_eq _ _)). red in All; simpl in All.
  enough (s 0 <= slots p - width (item p 0) - s 0) by (Z.div_mod_to_equations; lia).
  apply (L (fun i => slots p - width (item p i) - s i)); [split|lia..].
  - intros i Hi. pose proof (placed S i Hi).
    pose proof (forallb_In Symmetric (item p i) (get_In _ _ _ Hi)) as E. cbv beta in E. red; lia.
  - intros slot. rewrite <- (proj2 S (slots p - 1 - slot)). apply total_le. intros i _.
    unfold use, runs; cases; lia.
Qed.
