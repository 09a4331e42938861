(** For the counting rule: the most weight in one slot, and in a pair of slots. *)

Require Export Knapsack SubsetSums.

(** A task with its narrowed range of starts. *)
Record part := Part { number : Z; span : Z; size : Z; first_start : Z; last_start : Z }.

(** Some tasks, and the weight of each of them in each stretch. *)
Definition group := (list part * list Z)%type.

Definition is_certain (a b : Z) (x : part) : bool :=
  let '(Part _ w _ first last) := x in (last <=? a) && (b <=? first + w).

Definition certain_height (a b : Z) (parts : list part) : Z :=
  total size (filter (is_certain a b) parts).

Definition room_in (T : Z) (others : list part) (groups : list group) (a b : Z) : Z :=
  T - certain_height a b others - total (fun g => certain_height a b (fst g)) groups.

Definition frontier_of (groups : list group) (rate k a b room : Z) (frontier : list (Z * Z)) :=
  fold_left (fun frontier '(members, row) => add_group rate room frontier (get row k 0)
    (map size (sort_by size (filter (fun x => negb (is_certain a b x)) members)))) groups frontier.

(** The heights of the frontier, and the most weight with 0, 1, 2, ... of its sets to choose from.
    *)
Record slot := Slot { room : Z; tops : list Z; loads : list Z }.

(** A slot of stretch [k], which is [a, b). [others] are the tasks in no group. *)
Definition slot_of (T : Z) (others : list part) (groups : list group) (rate k a b : Z) : slot :=
  let room := room_in T others groups a b in
  let base := rate * (room + certain_height a b others) +
    total (fun g => len (filter (is_certain a b) (fst g)) * get (snd g) k 0) groups in
  let frontier := sort_by fst (frontier_of groups rate k a b room [(0, 0)]) in
  Slot room (map fst frontier) (scan Z.max base (map (fun '(_, gain) => base + gain) frontier)).

(** The most weight, if free tasks in no group take at least [taken] of the room. *)
Definition load_beside (x : slot) (taken : Z) : Z :=
  get (loads x) (bisect (tops x) (room x - taken)) 0.

(** The most weight in two slots, for each way to share the [spanning] tasks between them. *)
Definition splits (left right : slot) (spanning : list part) : list Z :=
  let height := total size spanning in
  let fitting := sort_by size (filter (fun x => size x <=? room left) spanning) in
  let shares := snd (fold_left (add_number (room left)) (map size fitting) (0, sorted_set [0])) in
  map (fun x => load_beside left x + load_beside right (height - x))
    (filter (fun x => height - x <=? room right) shares).

Lemma scan_max {A} (f : A -> Z) l d : forall first k, 0 <= k <= len l ->
  first <= get (scan Z.max first (map f l)) k 0 /\
  forall i, 0 <= i < k -> f (get l i d) <= get (scan Z.max first (map f l)) k 0.
Proof.
  induction l as [|x l IH]; intros first k; [cbn; cases; split; intros; lia|].
  rewrite len_cons; intros; simpl. destruct (k =? 0) eqn:?; [split; intros; lia|].
  destruct (IH (Z.max first (f x)) (k - 1)) as [? Later]; [lia|]. split; [lia|].
  intros i ?. specialize (Later (i - 1)). cases; lia.
Qed.

Lemma prefix_max (f : Z * Z -> Z) l first x y : rising fst l -> In x l -> fst x <= y ->
  f x <= get (scan Z.max first (map f l)) (bisect (map fst l) y) 0.
Proof.
  intros R (i & Hi & <-)%(In_get _ (0, 0)) ?.
  destruct (bisect_spec _ y (rising_map _ _ R)) as [? Spec]. rewrite len_map in *.
  specialize (Spec i Hi). rewrite (get_map _ _ (0, 0)) in Spec by easy. apply scan_max; lia.
Qed.

Lemma split_is_listed left right spanning (chosen : part -> bool) :
  let x := total (fun y => if chosen y then size y else 0) spanning in
  (forall y, In y spanning -> 0 <= size y) -> x <= room left ->
    total size spanning - x <= room right ->
  In (load_beside left x + load_beside right (total size spanning - x))
    (splits left right spanning).
Proof.
  intros x Pos Left ?. apply in_map_iff. exists x. split; [easy|]. apply filter_In. split; [|lia].
  set (fitting := sort_by _ _).
  assert (E : x = 0 + total (fun y => if chosen y then size y else 0) fitting).
  { unfold fitting. rewrite (total_perm _ _ _ (sort_perm _ _)), total_filter. apply total_ext.
    intros y Hy.
    assert (Le : (if chosen y then size y else 0) <= x).
    { apply (total_member (fun y => if chosen y then size y else 0)); auto.
      intros z ?%Pos; cases; lia. }
    revert Le; cases; lia. }
  rewrite E in Left |- *. apply sums_are_listed; auto using kept_at_first; [|now left].
  intros y [? _]%In_sort%filter_In; auto.
Qed.

Lemma frontier_beats (running : part -> bool) rate k a b room groups :
  let free x := negb (is_certain a b x) && running x in
  let heights := total (fun g : group => total (fun x => if free x then size x else 0) (fst g)) in
  let weights :=
    total (fun g : group => total (fun x => if free x then get (snd g) k 0 else 0) (fst g)) in
  0 <= rate ->
  (forall g, In g groups -> 0 <= get (snd g) k 0 /\ forall x, In x (fst g) -> 0 <= size x) ->
  forall frontier h w, 0 <= h -> 0 <= w -> h + heights groups <= room ->
  beats frontier h (w - rate * h) ->
  beats (frontier_of groups rate k a b room frontier)
    (h + heights groups) (w + weights groups - rate * (h + heights groups)).
Proof.
  intros free.
  induction groups as [|[members row] l IH]; simpl; intros Rate Pos frontier h w ? ? Fits B.
  { now rewrite !Z.add_0_r. }
  assert (Heights : forall g, (members, row) = g \/ In g l ->
    0 <= total (fun x => if free x then size x else 0) (fst g)).
  { intros g Hg. apply total_nonneg. intros x Hx%(Pos g Hg). cases; lia. }
  pose proof (Heights _ (or_introl eq_refl)) as Own. simpl in Own.
  pose proof (total_nonneg _ l (fun g Hg => Heights g (or_intror Hg))).
  assert (0 <= total (fun x => if free x then get row k 0 else 0) members).
  { apply total_nonneg. intros. cases; [apply (Pos (members, row)); auto|lia]. }
  unfold group in *. rewrite !Z.add_assoc. apply IH; auto; try lia.
  set (sorted := sort_by _ _).
  assert (E : forall f, total (fun x => if running x then f x else 0) sorted
                      = total (fun x => if free x then f x else 0) members).
  { intros. unfold sorted. rewrite (total_perm _ _ _ (sort_perm _ _)), total_filter.
    apply total_ext. intros x _. unfold free. now destruct (negb _). }
  rewrite <- !E. apply add_group_beats; rewrite ?E; auto; try lia. apply sort_rising.
Qed.

Definition over (groups : list group) (f : list Z -> part -> Z) : Z :=
  total (fun g : group => total (f (snd g)) (fst g)) groups.

Section OneSlot.
  Variables (T rate k a b : Z) (others : list part) (groups : list group) (running : part -> bool).

  Let is_placed x := 0 <= size x /\ (is_certain a b x = true -> running x = true).
  Let free x := negb (is_certain a b x) && running x.
  Let free_height := total (fun x => if free x then size x else 0).

  Hypothesis Rate : 0 <= rate.
  Hypothesis Others : forall x, In x others -> is_placed x.
  Hypothesis Groups :
    forall g, In g groups -> 0 <= get (snd g) k 0 /\ forall x, In x (fst g) -> is_placed x.
  Hypothesis Fits : total (fun x => if running x then size x else 0) others +
    over groups (fun _ x => if running x then size x else 0) <= T.

  Lemma certain_or_free f parts : (forall x, In x parts -> is_placed x) ->
    total (fun x => if running x then f x else 0) parts
    = total f (filter (is_certain a b) parts) + total (fun x => if free x then f x else 0) parts.
  Proof.
    intros P. rewrite total_filter, <- total_add. apply total_ext. intros x [_ ?]%P. unfold free.
    destruct (is_certain a b x), (running x); simpl; lia.
  Qed.

  Theorem slot_is_bounded taken : taken <= free_height others ->
    taken <= room_in T others groups a b /\
    rate * total (fun x => if running x then size x else 0) others +
    over groups (fun row x => if running x then get row k 0 else 0)
    <= load_beside (slot_of T others groups rate k a b) taken.
  Proof.
    intros Taken. set (R := room_in T others groups a b).
    set (H := over groups (fun _ x => if free x then size x else 0)).
    assert (Pos : forall parts, (forall x, In x parts -> is_placed x) -> 0 <= free_height parts).
    { intros parts P. apply total_nonneg. intros x [? _]%P. cases; lia. }
    assert (0 <= H) by (apply total_nonneg; intros g Hg; now apply Pos, Groups).
    pose proof (Pos others Others).
    assert (free_height others + H <= R).
    { revert Fits. unfold over. rewrite (certain_or_free size) by easy.
      rewrite (total_ext _ (fun g : group =>
        certain_height a b (fst g) + free_height (fst g)) groups), total_add
        by (intros g Hg; now apply certain_or_free, Groups).
      unfold R, room_in, H, over, certain_height, free_height, group. lia. }
    split; [lia|].
    assert (B : beats (frontier_of groups rate k a b R [(0, 0)]) (0 + H)
      (0 + over groups (fun row x => if free x then get row k 0 else 0) - rate * (0 + H))).
    { apply (frontier_beats running); try easy; [|change (0 + H <= R); lia|apply beats_head; lia].
      intros g [? P]%Groups. split; [easy|]. now intros x [? _]%P. }
    destruct B as (h & w & Mem%(In_sort fst) & Low & Heavy).
    unfold load_beside, slot_of; cbn [room tops loads]. fold R.
    rewrite <- (prefix_max _ _ _ _ _ (sort_rising _ _) Mem) by (simpl; lia).
    rewrite (certain_or_free size) by easy. fold (certain_height a b others) (free_height others).
    unfold over in *.
    rewrite (total_ext _ (fun g : group => len (filter (is_certain a b) (fst g)) * get (snd g) k 0
      + total (fun x => if free x then get (snd g) k 0 else 0) (fst g)) groups), total_add.
    - assert (rate * (free_height others + H) <= rate * R) by (apply Z.mul_le_mono_nonneg_l; lia).
      unfold group in *. lia.
    - intros g Hg. rewrite <- total_const. now apply (certain_or_free (fun _ => _)), Groups.
  Qed.
End OneSlot.
