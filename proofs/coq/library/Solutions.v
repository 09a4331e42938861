(** The problem that the steps of a proof speak of, its solutions, and nogoods. *)

Require Export SortedLists.

Record problem := Problem { slots : Z; capacity : Z; items : list task }.

Definition no_task := Task 0 0 0 0.
Definition count (p : problem) : Z := len (items p).
Definition item (p : problem) (i : Z) : task := get (items p) i no_task.
Definition numbers (p : problem) : list Z := interval 0 (count p).
Definition latest (t : task) : Z := deadline t - width t.
Definition is_task (p : problem) (i : Z) : bool := (0 <=? i) && (i <? count p).

Definition are_distinct_tasks (p : problem) (l : list Z) : bool :=
  let n := count p in forallb (fun i => (0 <=? i) && (i <? n)) l && distinct l.

Definition fits (W : Z) (t : task) (start : Z) : Prop :=
  1 <= width t /\ 0 <= height t /\ 0 <= release t <= start /\ start + width t <= deadline t <= W.

Definition use (t : task) (start slot : Z) : Z := if runs t start slot then height t else 0.

Definition load (p : problem) (s : Z -> Z) (slot : Z) : Z :=
  total (fun i => use (item p i) (s i) slot) (numbers p).

Definition solves (p : problem) (s : Z -> Z) : Prop :=
  (forall i, 0 <= i < count p -> fits (slots p) (item p i) (s i)) /\
  (forall slot, load p s slot <= capacity p).

Definition solvable (p : problem) : Prop := exists s, solves p s.

Lemma In_numbers p i : In i (numbers p) <-> 0 <= i < count p.
Proof. apply In_interval. Qed.

Lemma distinct_tasks p l : are_distinct_tasks p l = true ->
  NoDup l /\ forall i, In i l -> 0 <= i < count p.
Proof.
  intros [All D]%andb_prop. split; [now apply distinct_NoDup|].
  intros i Hi%(forallb_In All). lia.
Qed.

Section Solution.
  Context {p : problem} {s : Z -> Z} (S : solves p s).

  Lemma placed i : 0 <= i < count p ->
    1 <= width (item p i) /\ 0 <= height (item p i) /\ 0 <= release (item p i) <= s i /\
    s i + width (item p i) <= deadline (item p i) <= slots p.
  Proof. apply S. Qed.

  Lemma use_nonneg slot i : In i (numbers p) -> 0 <= use (item p i) (s i) slot.
  Proof. intros H%In_numbers%placed. unfold use; cases; lia. Qed.

  Lemma part_fits l slot : NoDup l -> (forall i, In i l -> 0 <= i < count p) ->
    total (fun i => use (item p i) (s i) slot) l <= capacity p.
  Proof.
    intros N Sub. rewrite <- (proj2 S slot). apply total_part; auto using use_nonneg.
    intros i Hi; apply In_numbers; auto.
  Qed.

  Lemma capacity_nonneg : 0 <= capacity p.
  Proof. apply (part_fits [] 0); [constructor|easy]. Qed.

  Lemma height_fits i : 0 <= i < count p -> height (item p i) <= capacity p.
  Proof.
    intros Hi. pose proof (placed i Hi). rewrite <- (proj2 S (s i)). unfold load.
    rewrite <- (total_member _ _ i); [|now apply In_numbers|apply use_nonneg].
    unfold use, runs; cases; lia.
  Qed.
End Solution.

(** A solution, given as a list of tasks with their starts. *)
Lemma solvable_by W T (l : list (task * Z)) :
  (forall x, In x l -> fits W (fst x) (snd x)) ->
  (forall slot, total (fun x => use (fst x) (snd x) slot) l <= T) ->
  solves (Problem W T (map fst l)) (fun i => snd (get l i (no_task, 0))).
Proof.
  intros Fit Load. unfold solves, load, numbers, count, item; simpl. rewrite len_map. split.
  - intros i Hi. rewrite (get_map _ _ (no_task, 0)) by easy. now apply Fit, get_In.
  - intros slot. rewrite <- (Load slot), <- (total_get _ l (no_task, 0)).
    apply total_le. intros i Hi%In_interval. now rewrite (get_map _ _ (no_task, 0)).
Qed.

Lemma solvable_map W T (f : Z -> task) (s : Z -> Z) l :
  (forall i, In i l -> fits W (f i) (s i)) ->
  (forall slot, total (fun i => use (f i) (s i) slot) l <= T) -> solvable (Problem W T (map f l)).
Proof.
  intros Fit Load. replace (map f l) with (map fst (map (fun i => (f i, s i)) l)) by apply map_map.
  eexists. apply solvable_by.
  - intros ? (i & <- & ?)%in_map_iff. now apply Fit.
  - intros. rewrite total_map. apply Load.
Qed.

(** * Nogoods *)

Record bound := Bound { bound_task : Z; bound_first : Z; bound_last : Z }.

Definition holds (p : problem) (s : Z -> Z) (b : bound) : Prop :=
  0 <= bound_task b < count p -> bound_first b <= s (bound_task b) <= bound_last b.

Definition is_nogood (p : problem) (s : Z -> Z) (bounds : list bound) : Prop :=
  ~ (forall b, In b bounds -> holds p s b).

Definition name_tasks (p : problem) (bounds : list bound) : bool :=
  let n := count p in forallb (fun '(Bound i _ _) => (0 <=? i) && (i <? n)) bounds.

(** * The first and the last start of each task *)

Definition ranges := list (Z * Z).

Definition windows (p : problem) : ranges := map (fun t => (release t, latest t)) (items p).

Definition narrowed (r : ranges) (bounds : list bound) : ranges :=
  fst (revise (fun r '(Bound i a b) =>
    let '(first, last) := get r i (0, 0) in Write i (Z.max first a, Z.min last b)) r bounds).

Definition encloses (p : problem) (s : Z -> Z) (r : ranges) : Prop :=
  len r = count p /\
  forall i, 0 <= i < count p -> fst (get r i (0, 0)) <= s i <= snd (get r i (0, 0)).

Lemma windows_enclose p s : solves p s -> encloses p s (windows p).
Proof.
  intros S; split; [apply len_map|]. intros i Hi. unfold windows.
  rewrite (get_map _ _ no_task) by easy. pose proof (placed S i Hi). unfold latest, item in *.
  simpl; lia.
Qed.

Lemma put_encloses p s r i a b : encloses p s r -> (0 <= i < count p -> a <= s i <= b) ->
  encloses p s (put r i (a, b)).
Proof.
  intros [Len E] H; split; [now rewrite len_put|]. intros j Hj. rewrite get_put by lia.
  destruct (Z.eqb_spec j i) as [->|]; auto.
Qed.

Lemma narrowed_encloses p s bounds : (forall b, In b bounds -> holds p s b) ->
  forall r, encloses p s r -> encloses p s (narrowed r bounds).
Proof.
  unfold narrowed. induction bounds as [|[i a b] l IH]; intros All r E; simpl; auto.
  pose proof (proj2 E i) as Hi. destruct (get r i (0, 0)) as [first last].
  apply IH; [intros; apply All; now right|]. apply put_encloses; auto.
  specialize (All _ (in_eq _ _)). unfold holds in All; simpl in *; lia.
Qed.

Definition some_range_is_empty (r : ranges) : bool :=
  existsb (fun '(first, last) => last <? first) r.

Lemma no_range_is_empty p s r : encloses p s r -> some_range_is_empty r = false.
Proof.
  intros [Len E]. apply not_true_is_false. intros ([a b] & Mem & H)%existsb_exists.
  destruct (In_get _ (0, 0) _ Mem) as (i & ? & Eq). specialize (E i). rewrite Eq in E.
  simpl in E; lia.
Qed.
