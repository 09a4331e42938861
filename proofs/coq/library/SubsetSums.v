(** The sums of subsets of some numbers, up to [last]. *)

Require Export SortedLists.

(** [idle] is a number that adds nothing to the sums. *)
Definition add_number (last : Z) (known : Z * list Z) (w : Z) : Z * list Z :=
  let '(idle, found) := known in
  if w =? idle then known else
  let later := map (fun sum => sum + w) (filter (fun sum => sum + w <=? last) found) in
  let merged := sorted_set (found ++ later) in
  (if len merged =? len found then w else 0, merged).

Definition is_kept (last : Z) (known : Z * list Z) : Prop :=
  (exists l, snd known = sorted_set l) /\
  forall x, In x (snd known) -> x + fst known <= last -> In (x + fst known) (snd known).

Lemma kept_at_first last l : is_kept last (0, sorted_set l).
Proof. split; simpl; [eauto|]. intros; now rewrite Z.add_0_r. Qed.

Lemma add_number_spec last known w : is_kept last known ->
  is_kept last (add_number last known w) /\ forall x, In x (snd known) ->
  In x (snd (add_number last known w)) /\
    (x + w <= last -> In (x + w) (snd (add_number last known w))).
Proof.
  destruct known as [idle found]. intros K. unfold add_number.
  destruct (Z.eqb_spec w idle) as [->|]; [split; [easy|split; [easy|now apply K]]|].
  set (merged := sorted_set _).
  assert (Grows : forall x, In x found -> In x merged /\ (x + w <= last -> In (x + w) merged)).
  { split; intros; apply In_sorted_set, in_or_app; auto. right.
    apply (in_map (fun x => x + w)), filter_In. split; [easy|lia]. }
  split; [|easy]. destruct (_ =? _) eqn:Same; [|apply kept_at_first].
  split; [eexists; reflexivity|]. intros x Hx. apply Grows. revert x Hx.
  apply NoDup_length_incl; [|unfold len in Same; simpl; lia|intros x; apply Grows].
  destruct K as [[l E] _]. simpl in E. rewrite E. apply NoDup_sorted_set.
Qed.

Lemma sums_are_listed {A} last (f : A -> Z) (chosen : A -> bool) l :
  (forall j, In j l -> 0 <= f j) -> forall known base, is_kept last known -> In base (snd known) ->
  let sum := base + total (fun j => if chosen j then f j else 0) l in
  sum <= last -> In sum (snd (fold_left (add_number last) (map f l) known)).
Proof.
  induction l as [|j l IH]; simpl; intros Pos known base K Mem; [now rewrite Z.add_0_r|].
  rewrite Z.add_assoc. intros Le. destruct (add_number_spec last known (f j) K) as [? Grows].
  assert (0 <= total (fun j => if chosen j then f j else 0) l)
    by (apply total_nonneg; intros; cases; auto; lia).
  apply IH; auto. destruct (chosen j); rewrite ?Z.add_0_r; apply Grows; auto; lia.
Qed.
