(** The Pareto frontier of the (height, gain) of sets of tasks that fit into some room.
    A set's gain is its weight less [rate] times its height. *)

Require Export SortedLists.

(** The sets of the 0, 1, 2, ... first tasks of a group. *)
Definition stacks (rate weight : Z) (base : Z * Z) (heights : list Z) : list (Z * Z) :=
  scan (fun top next => let '(h, w) := top in (h + next, w + weight - rate * next)) base heights.

(** The sets that gain more than all before them. *)
Definition records (floor : Z) (sets : list (Z * Z)) : list (Z * Z) :=
  map snd (filter (fun '(best, (_, w)) => best <? w)
    (combine (scan (fun best '(_, w) => if best <? w then w else best) floor sets) sets)).

(** [heights] are in rising order. *)
Definition add_group (rate room : Z) (frontier : list (Z * Z)) (weight : Z) (heights : list Z) :=
  let options := filter (fun '(h, _) => h <=? room) (stacks rate weight (0, 0) heights) in
  if forallb (fun '(_, w) => w <=? 0) options then frontier else
  let sets := flat_map (fun '(a, b) =>
    map (fun '(h, w) =>
      (h + a, w + b)) (filter (fun '(h, _) => h + a <=? room) frontier)) options in
  records (-1 - rate * room) (sort_by fst (sort_by (fun '(_, w) => 0 - w) sets)).

(** One of the sets is no higher than [h] and gains at least [w]. *)
Definition beats (sets : list (Z * Z)) (h w : Z) : Prop :=
  exists a b, In (a, b) sets /\ a <= h /\ w <= b.

Lemma beats_head a b sets h w : a <= h -> w <= b -> beats ((a, b) :: sets) h w.
Proof. exists a, b; simpl; auto. Qed.

Lemma beats_tail x sets h w : beats sets h w -> beats (x :: sets) h w.
Proof. intros (a & b & ? & ?). exists a, b; simpl; auto. Qed.

Lemma lower_stacks rate weight heights h w : 0 <= rate ->
  forall x a a' b b', rising (fun x => x) (x :: heights) -> a' <= a -> b <= b' ->
  beats (stacks rate weight (a, b) heights) h w ->
  beats (stacks rate weight (a', b') (x :: heights)) h w.
Proof.
  intros Rate.
  induction heights as [|y l IH]; intros x a a' b b' [Le R] ? ? (c & d & [[= <- <-]|Mem] & ? & ?);
    try (apply beats_head; lia); [easy|].
  pose proof (Le y (in_eq _ _)).
  apply beats_tail, (IH y (a + y) _ (b + weight - rate * y)); auto; [lia|nia|]. now exists c, d.
Qed.

Lemma stacks_beat {A} (size : A -> Z) (chosen : A -> bool) rate weight l :
  0 <= rate -> rising size l -> forall a b,
  beats (stacks rate weight (a, b) (map size l))
    (a + total (fun x => if chosen x then size x else 0) l)
    (b + total (fun x => if chosen x then weight else 0) l
       - rate * total (fun x => if chosen x then size x else 0) l).
Proof.
  intros Rate. induction l as [|x l IH]; intros R a b; [apply beats_head; simpl; lia|].
  cbn [total]. destruct (chosen x).
  - destruct (IH (proj2 R) (a + size x) (b + weight - rate * size x)) as (c & d & ? & ? & ?).
    apply beats_tail. exists c, d. split; [easy|lia].
  - rewrite !Z.add_0_l.
    apply (lower_stacks _ _ _ _ _ Rate _ a _ b); [apply (rising_map _ _ R)|lia|lia|apply IH, R].
Qed.

Lemma records_beat sets h w : rising fst sets -> In (h, w) sets ->
  forall floor, floor < w -> beats (records floor sets) h w.
Proof.
  induction sets as [|[a b] l IH]; [easy|]. intros [Le R] Mem floor ?. unfold records in *; simpl.
  destruct Mem as [[= -> ->]|Mem]; cases; try lia; auto; [apply beats_head; simpl; lia|].
  destruct (Z_lt_dec b w); [apply beats_tail; auto|apply beats_head; [apply (Le _ Mem)|lia]].
Qed.

Lemma add_group_beats {A} (size : A -> Z) (chosen : A -> bool) rate room frontier weight l h w :
  let more_h := total (fun x => if chosen x then size x else 0) l in
  let more_w := total (fun x => if chosen x then weight else 0) l in
  0 <= rate -> rising size l -> 0 <= h -> 0 <= more_h -> 0 <= w + more_w -> h + more_h <= room ->
  beats frontier h (w - rate * h) ->
  beats (add_group rate room frontier weight (map size l))
    (h + more_h) (w + more_w - rate * (h + more_h)).
Proof.
  intros ? ? Rate R ? ? ? ? (c & d & Old & ? & ?).
  destruct (stacks_beat size chosen rate weight l Rate R 0 0) as (a & b & New & Low & Heavy).
  fold more_h in Low, Heavy. fold more_w in Heavy. unfold add_group.
  set (options := filter _ (stacks _ _ _ _)).
  assert (Option : In (a, b) options) by (apply filter_In; split; [easy|lia]).
  destruct (forallb _ _) eqn:Light.
  - apply (forallb_In Light) in Option. exists c, d. split; [easy|lia].
  - edestruct (fun sets => records_beat sets (c + a) (d + b)) as (x & y & Mem & ? & ?).
    4: { exists x, y. split; [exact Mem|lia]. }
    + apply sort_rising.
    + apply In_sort, In_sort, in_flat_map. exists (a, b). split; [easy|].
      apply in_map_iff. exists (c, d). split; [easy|]. apply filter_In. split; [easy|lia].
    + assert (rate * (h + more_h) <= rate * room) by (apply Z.mul_le_mono_nonneg_l; lia). lia.
Qed.
