(** Lemmas 6 and 12 and Corollary 7: adding tasks to a schedule whose demand falls to the right. *)

Require Export LowerBounds.

(** The procedure in the proof of Lemma 6. A cursor moves right, and each task starts at the first
    slot that has room for it. The paper lets us fix any order of the tasks; by rising height, the
    first task that does not fit ends the scan of a slot. *)
Fixpoint fill_in_order (W L : Z) (P : placement) (cursor : Z) (rest : list task) : placement :=
  match rest with
  | [] => P
  | t :: rest =>
      let start := least W
        (filter (fun slot => profile P slot + height t <=? L) (interval cursor W)) in
      fill_in_order W L ((t, start) :: P) start rest
  end.

Definition fill (W : Z) (limit : Q) (P : placement) (pivot : Z) (rest : list task) : placement :=
  fill_in_order W (Qfloor limit) P pivot (sort_by height rest).

(** [R] is [P] with the tasks [rest] added, and is a schedule within the limit. *)
Definition completes (W : Z) (limit : Q) (P : placement) (rest : list task) (R : placement) :
  Prop :=
  (exists added, R = added ++ P /\ Permutation (map fst added) rest) /\ lies_in W R /\
    peak_at_most R limit.

Lemma falls_further P a b : falls_from P a -> a <= b -> profile P b <= profile P a.
Proof.
  intros F. revert b. refine (upward _ a _ _); [lia|]. intros x ? ?. specialize (F x). lia.
Qed.

(** If a task [t] found no place, the first W - w + 1 slots would each carry [full t]. *)
Lemma fill_succeeds W L A (full : task -> Z) rest : rising height rest ->
  (forall t, In t rest -> is_plain W t /\ full t <= L - height t + 1 /\
    A < (W - width t + 1) * full t + width t * height t) ->
  forall P cursor, 0 <= cursor -> lies_in W P -> (forall slot, profile P slot <= L) ->
    falls_from P cursor ->
  (forall t slot, In t rest -> 0 <= slot < cursor -> full t <= profile P slot) ->
  area (map fst P) + area rest <= A ->
  let R := fill_in_order W L P cursor rest in
  (exists added, R = added ++ P /\ Permutation (map fst added) rest) /\
  lies_in W R /\ forall slot, profile R slot <= L.
Proof.
  induction rest as [|t rest IH]; intros Rising Tasks P cursor ? Lies Peak Falls Full Area.
  { split; [now exists []|easy]. }
  cbn [fill_in_order]. destruct (Tasks t (in_eq _ _)) as (Plain & _ & Large).
  pose proof Plain as Sizes. red in Sizes.
  destruct (least_spec W (filter (fun slot => profile P slot + height t <=? L) (interval cursor W)))
    as [Room First].
  set (start := least _ _) in *. simpl in Room, First. rewrite filter_In, In_interval in Room.
  assert (Before : forall u slot, In u (t :: rest) -> 0 <= slot < start ->
    full u <= profile P slot).
  { intros u slot Hu ?. specialize (Full u slot Hu). specialize (First slot).
    rewrite filter_In, In_interval in First.
    assert (height t <= height u) by (destruct Hu as [->|]; [lia|now apply Rising]).
    destruct (Tasks u Hu) as (_ & ? & _). lia. }
  change (area (t :: rest)) with (width t * height t + area rest) in Area.
  assert (start <= W - width t).
  { apply Z.nlt_ge; intros ?. pose proof (area_by_slots Lies) as Sum.
    rewrite (interval_app 0 (W - width t + 1)), total_app in Sum by lia.
    pose proof (total_nonneg _ (interval (W - width t + 1) W) (fun x _ => profile_nonneg Lies x)).
    assert (Low : total (fun _ => full t) (interval 0 (W - width t + 1))
      <= total (profile P) (interval 0 (W - width t + 1))).
    { apply total_le. intros x ?%In_interval. apply Before; [now left|lia]. }
    rewrite total_const, len_interval, Z.max_r in Low by lia.
    enough (0 <= area rest) by lia. apply total_nonneg. intros u Hu.
    destruct (Tasks u (in_cons _ _ _ Hu)) as ((? & ? & _) & _). apply Z.mul_nonneg_nonneg; lia. }
  assert (Later : falls_from P start) by (intros x ?; apply Falls; lia).
  destruct (IH (proj2 Rising) (fun u Hu => Tasks u (in_cons _ _ _ Hu)) ((t, start) :: P) start)
    as ((added & E & Perm) & Rest); try lia.
  - intros u s [[= <- <-]|]; [split; [easy|lia]|now apply Lies].
  - intros slot. rewrite profile_cons. pose proof (Peak slot).
    pose proof (falls_further P start slot Later).
    unfold use, runs; cases; lia.
  - intros slot ?. rewrite !profile_cons. pose proof (Later slot). unfold use, runs; cases; lia.
  - intros u slot Hu ?. rewrite profile_cons, (Before u slot) by (auto; now right).
    unfold use; cases; lia.
  - unfold area in *; simpl; lia.
  - split; [|easy]. exists (added ++ [(t, start)]). rewrite <- app_assoc, map_app, Perm.
    split; [easy|].
    symmetry; apply Permutation_cons_append.
Qed.

Lemma fill_completes W limit P pivot rest (full : task -> Z) : 0 <= pivot ->
  lies_in W P -> peak_at_most P limit -> falls_from P pivot ->
  (forall t, In t rest -> is_plain W t /\ full t <= Qfloor limit - height t + 1 /\
    area (map fst P ++ rest) < (W - width t + 1) * full t + width t * height t) ->
  (forall t slot, In t rest -> 0 <= slot < pivot -> full t <= profile P slot) ->
  completes W limit P rest (fill W limit P pivot rest).
Proof.
  intros ? ? Peak ? Tasks Full. rewrite peak_floor in Peak.
  destruct (fill_succeeds W (Qfloor limit) (area (map fst P ++ rest)) full (sort_by height rest))
    with (P := P) (cursor := pivot) as ((added & ? & Perm) & ? & ?); auto using sort_rising.
  - intros t ?%In_sort; auto.
  - intros t slot ?%In_sort; auto.
  - unfold area. now rewrite total_app, (total_perm _ _ _ (sort_perm _ _)).
  - rewrite sort_perm in Perm. split; [eauto|]. now rewrite peak_floor.
Qed.

(** Lemma 6. [w] and [h] may be any bounds on the sizes of the remaining tasks, such as their
    maxima. Of the paper's first hypothesis, the proof needs only that the limit is at least 2h. *)
Theorem lemma_6 (W : Z) (limit w h : Q) P rest :
  lies_in W P -> falls_from P 0 -> peak_at_most P limit ->
  (forall t, In t rest -> is_plain W t /\ (width t <= w)%Q /\ (height t <= h)%Q) ->
  (2 * h <= limit)%Q -> (2 * w <= W)%Q ->
  (area (map fst P ++ rest) <= (W - w) * (limit - h) + w * h)%Q ->
  completes W limit P rest (fill W limit P 0 rest).
Proof.
  intros ? ? ? Tasks ? ? Area.
  apply (fill_completes _ _ _ _ _ (fun t => Qfloor limit - height t + 1)); auto; try lia.
  intros t (Plain & ? & ?)%Tasks. do 2 (split; [easy|]).
  destruct Plain as ([Wide Narrow] & High & _).
  generalize (Qlt_floor limit). revert Wide Narrow High. to_rationals. intros.
  assert (0 <= (w - width t) * (limit - 2 * height t))%Q by nra.
  assert (0 <= (h - height t) * (W - 2 * w))%Q by nra.
  assert (0 <= (W - width t) * (Qfloor limit + 1 - limit))%Q by nra. lra.
Qed.

(** Lemma 12. [T] may be any positive number that is at least the area over W, such as OPT. *)
Theorem lemma_12 (W : Z) (limit alpha T : Q) P pivot rest :
  (0 < alpha)%Q -> (0 < T)%Q -> 0 <= pivot ->
  (area (map fst P ++ rest) <= W * T)%Q ->
  lies_in W P -> is_sorted_from P ((1 + alpha) * T) pivot -> peak_at_most P limit ->
  (forall t, In t rest -> is_plain W t /\
    ((1 + alpha) * T + height t <= limit)%Q /\ (2 * (alpha + 1) * width t <= alpha * W)%Q) ->
  completes W limit P rest (fill W limit P pivot rest).
Proof.
  intros ? ? ? Area ? [Level ?] ? Tasks. set (level := ((1 + alpha) * T)%Q) in *.
  apply (fill_completes _ _ _ _ _ (fun _ => Qceiling level)); auto.
  - intros t (Plain & ? & ?)%Tasks. split; [easy|].
    destruct Plain as ([Wide Narrow] & High & _). split.
    + enough (Qceiling level - 1 < Qfloor limit - height t + 1) by lia.
      generalize (Qlt_floor limit) (Qceiling_lt level). to_rationals. lra.
    + pose proof (Qle_ceiling level). revert Wide Narrow High. to_rationals. intros.
      assert (0 < level)%Q by (unfold level; nra).
      assert (W <= (W - width t) * (1 + alpha))%Q by nra.
      assert (W * T <= (W - width t) * level)%Q by (unfold level; nra).
      assert (0 <= (W - width t) * (Qceiling level - level))%Q by nra.
      assert (0 <= width t * height t)%Q by nra. lra.
  - intros _ slot _ Hs%Level. rewrite <- (Qceiling_Z (profile P slot)). now apply Qceiling_resp_le.
Qed.

(** The paper's M also has the total height of the wide tasks inside the maximum. It can go. *)
Definition simple_bound (W : Z) (ts : list task) : Q :=
  Qmax (greatest 0 (map height ts)) (area ts / W).

Definition two_approx (W : Z) (ts : list task) : placement :=
  let is_wide t := W <? 2 * width t in
  fill W (2 * simple_bound W ts) (map (fun t => (t, 0)) (filter is_wide ts)) 0
    (filter (fun t => negb (is_wide t)) ts).

Lemma filter_both {A} (f : A -> bool) l :
  Permutation (filter f l ++ filter (fun x => negb (f x)) l) l.
Proof.
  induction l; simpl; auto. destruct (f a); simpl; auto. now rewrite <- Permutation_middle, IHl.
Qed.

Lemma within_twice_the_bound W ts : 1 <= W -> (forall t, In t ts -> is_plain W t) ->
  Permutation (map fst (two_approx W ts)) ts /\ lies_in W (two_approx W ts) /\
  peak_at_most (two_approx W ts) (2 * simple_bound W ts).
Proof.
  intros Long Plain. unfold two_approx. set (M := simple_bound W ts).
  pose proof (filter_both (fun t => W <? 2 * width t) ts) as Both. cbv beta in Both.
  set (wide := filter (fun t => W <? _) ts) in *. set (narrow := filter (fun t => negb _) ts) in *.
  set (P := map _ wide).
  assert (Fst : map fst P = wide) by (unfold P; rewrite map_map; apply map_id).
  assert (Positive : (1 <= W)%Q) by (revert Long; now to_rationals).
  assert (Area : (area ts <= W * M)%Q).
  { pose proof (Q.le_max_r _ _ : (area ts / W <= M)%Q).
    rewrite <- (Qmult_div_r (area ts) W) by lra. nra. }
  destruct (lemma_6 W (2 * M) (W * (1 # 2)) M P narrow) as ((added & -> & Perm) & Rest); try lra.
  - intros t start (? & [= -> <-] & [H%Plain _]%filter_In)%in_map_iff. split; [easy|].
    red in H; lia.
  - intros slot ?. unfold profile, P. rewrite !total_map. apply total_le.
    intros t [(_ & ? & _)%Plain _]%filter_In. unfold runs; cbn [fst snd]. cases; lia.
  - intros slot. assert (H : W * profile P slot <= 2 * area ts).
    { unfold profile, P, wide, area. rewrite total_map, total_filter, <- !total_scale.
      apply total_le.
      intros t (? & ? & _)%Plain. cbn [fst snd]. cases; nia. }
    revert H. to_rationals. nra.
  - intros t [Mem Narrow]%filter_In. split; [auto|]. split.
    + assert (H : 2 * width t <= W) by lia. revert H. to_rationals. lra.
    + eapply Qle_trans; [|apply Q.le_max_l]. rewrite <- Zle_Qle. now apply greatest_ge.
  - unfold area in *. rewrite Fst, (total_perm _ _ _ Both). lra.
  - split; [|easy]. now rewrite map_app, Fst, Perm, Permutation_app_comm.
Qed.

(** Corollary 7: [two_approx] schedules all tasks, at most twice as high as any schedule does. *)
Theorem corollary_7 W ts : 1 <= W -> (forall t, In t ts -> is_plain W t) ->
  let R := two_approx W ts in
  Permutation (map fst R) ts /\ lies_in W R /\ peak_at_most R (2 * simple_bound W ts) /\
  forall P (top : Z), map fst P = ts -> lies_in W P -> peak_at_most P top ->
    peak_at_most R (2 * top).
Proof.
  intros Long Plain. destruct (within_twice_the_bound W ts Long Plain) as (? & ? & Peak).
  do 3 (split; [easy|]). intros P top <- Lies Top slot. specialize (Peak slot).
  enough (simple_bound W (map fst P) <= top)%Q by lra.
  destruct (proposition_4 W P top Long Lies Top) as (Tall & _ & Area). apply Q.max_lub.
  - rewrite <- Zle_Qle. destruct (proj1 (greatest_spec 0 (map height (map fst P))))
      as [<-|(t & <- & ?)%in_map_iff]; auto.
    rewrite (profile_nonneg Lies 0), Zle_Qle. apply Top.
  - revert Long Area. to_rationals. intros. apply Qle_shift_div_r; lra.
Qed.
