(** The rule that derives a nogood from earlier ones. *)

Require Export Solutions.

(** Where all bounds of a nogood hold but one, that one fails; where all hold, we are done. *)
Definition propagate (r : ranges) (nogood : list bound) : action :=
  let undecided := filter (fun '(Bound i a b) =>
    let '(first, last) := get r i (0, 0) in (first <? a) || (b <? last)) nogood in
  if len undecided =? 1 then
    let '(Bound i a b) := get undecided 0 (Bound 0 0 0) in
    let '(first, last) := get r i (0, 0) in
    Write i (if (a <=? first) && (first <=? b) then (b + 1, last)
             else if (a <=? last) && (last <=? b) then (first, a - 1) else (first, last))
  else Stop (len undecided =? 0).

Definition propagation_rule (p : problem) (r : ranges) (nogoods : list (list bound)) (number : Z)
    (bounds : list bound) (hints : list Z) : bool :=
  name_tasks p bounds &&
  snd (revise (fun r hint =>
    if (0 <=? hint) && (hint <? number) then propagate r (get nogoods hint []) else Stop false)
    (narrowed r bounds) hints).

Lemma propagate_spec p s r nogood : encloses p s r -> is_nogood p s nogood ->
  match propagate r nogood with
  | Write i range => encloses p s (put r i range)
  | Stop outcome => outcome = false
  end.
Proof.
  intros E No. unfold propagate. set (undecided := filter _ _).
  assert (Fails : is_nogood p s undecided).
  { intros All. apply No. intros [i a b] Mem Hi. simpl in *. pose proof (proj2 E i Hi) as Within.
    specialize (All (Bound i a b)). unfold undecided, holds in All. rewrite filter_In in All.
    destruct (get r i _) as [first last]; simpl in *.
    destruct ((first <? a) || (b <? last)) eqn:?; [auto|lia]. }
  destruct undecided as [|[i a b] [|other rest]].
  - now destruct Fails.
  - simpl. pose proof (proj2 E i) as Within. destruct (get r i _) as [first last]; simpl in *.
    assert (~ a <= s i <= b) by (intros ?; apply Fails; now intros ? [<-|[]] _).
    cases; apply put_encloses; auto; lia.
  - rewrite !len_cons. pose proof (len_nonneg rest). destruct (_ =? 1) eqn:?; lia.
Qed.

Theorem propagation_rule_is_sound p s r nogoods number bounds hints : encloses p s r ->
  (forall hint, 0 <= hint < number -> is_nogood p s (get nogoods hint [])) ->
  propagation_rule p r nogoods number bounds hints = true -> is_nogood p s bounds.
Proof.
  intros E Earlier [_ H]%andb_prop All. apply (narrowed_encloses _ _ _ All) in E.
  revert E H. generalize (narrowed r bounds).
  induction hints as [|hint l IH]; intros q E; simpl; [easy|].
  destruct ((0 <=? hint) && (hint <? number)) eqn:?; [|easy].
  lapply (propagate_spec p s q (get nogoods hint []) E); [|apply Earlier; lia].
  destruct (propagate _ _); [apply IH|now intros ->].
Qed.
