(** The Pareto frontier of the (height, weight) of sets of tasks that fit into some room. *)

Require Export SortedLists.

(** The sets of the 0, 1, 2, ... first tasks of a group. *)
Definition stacks (weight : Z) (base : Z * Z) (heights : list Z) : list (Z * Z) :=
  scan (fun top next => let '(h, w) := top in (h + next, w + weight)) base heights.

(** The sets that are heavier than all before them. *)
Definition records (floor : Z) (sets : list (Z * Z)) : list (Z * Z) :=
  map snd (filter (fun '(best, (_, w)) => best <? w)
    (combine (scan (fun best '(_, w) => if best <? w then w else best) floor sets) sets)).

(** [heights] are in rising order. *)
Definition add_group (room : Z) (frontier : list (Z * Z)) (weight : Z) (heights : list Z) :=
  let options := filter (fun '(h, _) => h <=? room) (stacks weight (0, 0) heights) in
  if forallb (fun '(_, w) => w <=? 0) options then frontier else
  let sets := flat_map (fun '(a, b) =>
    map (fun '(h, w) =>
      (h + a, w + b)) (filter (fun '(h, _) => h + a <=? room) frontier)) options in
  records (-1) (sort_by fst (sort_by (fun '(_, w) => 0 - w) sets)).

(** One of the sets is no higher than [h] and no lighter than [w]. *)
Definition beats (sets : list (Z * Z)) (h w : Z) : Prop :=
  exists a b, In (a, b) sets /\ a <= h /\ w <= b.

Lemma beats_head a b sets h w : a <= h -> w <= b -> beats ((a, b) :: sets) h w.
Proof. exists a, b; simpl; auto. Qed.

Lemma beats_tail x sets h w : beats sets h w -> beats (x :: sets) h w.
Proof. intros (a & b & ? & ?). exists a, b; simpl; auto. Qed.

Lemma lower_stacks weight heights h w :
  forall x a a' b, rising (fun x => x) (x :: heights) -> a' <= a ->
  beats (stacks weight (a, b) heights) h w -> beats (stacks weight (a', b) (x :: heights)) h w.
Proof.
  induction heights as [|y l IH]; intros x a a' b [Le R] ? (c & d & [[= <- <-]|Mem] & ? & ?);
    try (apply beats_head; lia); [easy|].
  pose proof (Le y (in_eq _ _)). apply beats_tail, (IH y (a + y)); auto; [lia|]. now exists c, d.
Qed.

Lemma stacks_beat {A} (size : A -> Z) (chosen : A -> bool) weight l : rising size l -> forall a b,
  beats (stacks weight (a, b) (map size l))
    (a + total (fun x => if chosen x then size x else 0) l)
    (b + total (fun x => if chosen x then weight else 0) l).
Proof.
  induction l as [|x l IH]; intros R a b; [apply beats_head; simpl; lia|].
  cbn [total]. rewrite !Z.add_assoc. destruct (chosen x); [apply beats_tail, IH, R|].
  rewrite !Z.add_0_r. apply (lower_stacks _ _ _ _ _ a); [apply (rising_map _ _ R)|lia|apply IH, R].
Qed.

Lemma records_beat sets h w : rising fst sets -> In (h, w) sets ->
  forall floor, floor < w -> beats (records floor sets) h w.
Proof.
  induction sets as [|[a b] l IH]; [easy|]. intros [Le R] Mem floor ?. unfold records in *; simpl.
  destruct Mem as [[= -> ->]|Mem]; cases; try lia; auto; [apply beats_head; simpl; lia|].
  destruct (Z_lt_dec b w); [apply beats_tail; auto|apply beats_head; [apply (Le _ Mem)|lia]].
Qed.

Lemma add_group_beats {A} (size : A -> Z) (chosen : A -> bool) room frontier weight l h w :
  let more_h := total (fun x => if chosen x then size x else 0) l in
  let more_w := total (fun x => if chosen x then weight else 0) l in
  rising size l -> 0 <= h -> 0 <= more_h -> 0 <= w + more_w -> h + more_h <= room ->
  beats frontier h w ->
    beats (add_group room frontier weight (map size l)) (h + more_h) (w + more_w).
Proof.
  intros ? ? R ? ? ? ? (c & d & Old & ? & ?).
  destruct (stacks_beat size chosen weight l R 0 0) as (a & b & New & Low & Heavy).
  fold more_h in Low. fold more_w in Heavy. unfold add_group.
  set (options := filter _ (stacks _ _ _)).
  assert (Option : In (a, b) options) by (apply filter_In; split; [easy|lia]).
  destruct (forallb _ _) eqn:Light.
  - apply (forallb_In Light) in Option. exists c, d. split; [easy|lia].
  - edestruct (fun sets => records_beat sets (c + a) (d + b)) as (x & y & Mem & ? & ?).
    4: { exists x, y. split; [exact Mem|lia]. }
    + apply sort_rising.
    + apply In_sort, In_sort, in_flat_map. exists (a, b). split; [easy|].
      apply in_map_iff. exists (c, d). split; [easy|]. apply filter_In. split; [easy|lia].
    + lia.
Qed.
