(** Lemmas 18 and 19: how to compute a left-pushing, and what every left-pushing is like. *)

Require Export Profiles.
Require Import Dominance.

(** The procedure in the proof of Lemma 18. The tasks are taken once each, in the order of their
    starts. Each goes to the nearest end of a task before which it has no room, or else to slot 0.
    So it evaluates the profile at most n times for each of the n tasks. *)
Definition destination (L : Z) (P : placement) (i : Z) : Z :=
  greatest 0 (filter (fun e => (e <=? start_of P i) &&
    (L <? profile P (e - 1) + height (task_of P i)))
    (map (fun x => snd x + width (fst x)) P)).

Definition left_push (limit : Q) (P : placement) : placement :=
  fold_left (fun R i => start_at R i (destination (Qfloor limit) R i))
    (sort_by (start_of P) (interval 0 (len P))) P.

Lemma profile_start_at P start slot :
  forall i, 0 <= i < len P -> profile (start_at P i start) slot =
  profile P slot - use (task_of P i) (start_of P i) slot + use (task_of P i) start slot.
Proof.
  unfold start_at, task_of, start_of. induction P as [|[t s] P IH]; intros i; [cbn; lia|].
  rewrite len_cons; intros; cbn [put get]. cases; rewrite !profile_cons, ?IH by lia; simpl; lia.
Qed.

Lemma start_at_spec P i start : len (start_at P i start) = len P /\ forall j, 0 <= j < len P ->
  task_of (start_at P i start) j = task_of P j /\
  start_of (start_at P i start) j = if j =? i then start else start_of P j.
Proof.
  split; [apply len_put|]. intros. unfold start_at, task_of, start_of. rewrite get_put by easy.
  now destruct (Z.eqb_spec j i) as [->|].
Qed.

Lemma start_at_same P : forall i, start_at P i (start_of P i) = P.
Proof.
  unfold start_at, task_of, start_of.
  induction P as [|[] P IH]; intros; simpl; cases; now rewrite ?IH.
Qed.

Lemma start_at_twice P a b : forall i, start_at (start_at P i a) i b = start_at P i b.
Proof.
  unfold start_at, task_of. induction P as [|[] P IH]; intros; simpl; [easy|].
  destruct (i =? 0) eqn:E; simpl; now rewrite E, ?IH.
Qed.

Definition is_blocked (L : Z) (P : placement) (i : Z) : Prop :=
  start_of P i = 0 \/ L < profile P (start_of P i - 1) + height (task_of P i).

Lemma sizes {W P} : lies_in W P -> forall i, 0 <= i < len P ->
  1 <= width (task_of P i) /\ 0 <= height (task_of P i) /\ 0 <= start_of P i.
Proof. intros Lies i H%place_In%(member Lies). simpl in H; lia. Qed.

Section Within.
  Context {W : Z} {limit : Q} {P : placement} (Lies : lies_in W P) (Peak : peak_at_most P limit).

  Let L := Qfloor limit.
  Let ends := map (fun x => snd x + width (fst x)) P.

  Lemma below slot : profile P slot <= L.
  Proof. now apply peak_floor. Qed.

  Lemma can_shift_iff i : 0 <= i < len P -> (can_shift limit P i <-> ~ is_blocked L P i).
  Proof.
    intros Hi. pose proof (sizes Lies i Hi). unfold can_shift, is_blocked, left_shift.
    rewrite peak_floor. split.
    - intros (_ & ? & Fits). specialize (Fits (start_of P i - 1)). revert Fits.
      rewrite profile_start_at by easy. unfold use, runs; cases; lia.
    - intros ?. do 2 (split; [lia|]). intros slot. rewrite profile_start_at by easy.
      pose proof (below slot).
      destruct (Z.eq_dec slot (start_of P i - 1)) as [->|]; unfold use, runs; cases; lia.
  Qed.

  (** Where no task ends, the demand rises by the tasks that start. *)
  Lemma no_end e : ~ In e ends ->
    profile P e - profile P (e - 1) = total (fun x => if snd x =? e then height (fst x) else 0) P.
  Proof.
    intros None. unfold profile. rewrite <- total_sub. apply total_ext. intros x Mem.
    assert (snd x + width (fst x) <> e)
      by (intros <-; now apply None, (in_map (fun x => snd x + width (fst x)))).
    apply (member Lies) in Mem. unfold runs; cases; lia.
  Qed.

  Lemma room_before_start i : 0 <= i < len P -> ~ In (start_of P i) ends ->
    profile P (start_of P i - 1) + height (task_of P i) <= L.
  Proof.
    intros Mem%place_In E%no_end. pose proof (below (start_of P i)).
    enough (height (task_of P i) <= profile P (start_of P i) - profile P (start_of P i - 1)) by lia.
    rewrite E, <- (total_member _ _ _ Mem); [simpl; cases; lia|]. intros x ?%(member Lies).
    cases; lia.
  Qed.

  Lemma destination_spec i : 0 <= i < len P -> let d := destination L P i in
    0 <= d <= start_of P i /\ (d = 0 \/ L < profile P (d - 1) + height (task_of P i)) /\
    forall e, d < e <= start_of P i -> profile P (e - 1) + height (task_of P i) <= L.
  Proof.
    intros Hi d. pose proof (sizes Lies i Hi).
    destruct (greatest_spec _ _ : In d _ /\ _) as [Mem Most].
    change (greatest _ _) with d in Most. simpl in Mem, Most. rewrite filter_In in Mem.
    assert (0 <= d) by auto. do 2 (split; [intuition lia|]).
    intros e [Low High]. revert e High Low. refine (Z.left_induction _ _ (start_of P i) _ _).
    - intros ?. destruct (in_dec Z.eq_dec (start_of P i) ends) as [End|];
        [|now apply room_before_start].
      apply Z.nlt_ge; intros ?. enough (start_of P i <= d) by lia. apply Most. right.
      apply filter_In. split; [easy|lia].
    - intros e ? IH ?. replace (Z.succ e - 1) with e in IH by lia.
      destruct (in_dec Z.eq_dec e ends) as [End|E%no_end].
      + apply Z.nlt_ge; intros ?. enough (e <= d) by lia. apply Most. right. apply filter_In.
        split; [easy|lia].
      + enough (0 <= profile P e - profile P (e - 1)) by lia.
        rewrite E. apply total_nonneg. intros x ?%(member Lies). cases; lia.
  Qed.

  Lemma slides_to origin i : shifts_to limit origin P -> 0 <= i < len P ->
    shifts_to limit origin (start_at P i (destination L P i)).
  Proof.
    intros From Hi. destruct (destination_spec i Hi) as ([? High] & _ & Room).
    pose proof (sizes Lies i Hi).
    set (d := destination L P i) in *.
    enough (forall e, e <= start_of P i -> d <= e -> shifts_to limit origin (start_at P i e))
      by auto with zarith.
    refine (Z.left_induction _ _ _ _ _); [now rewrite start_at_same|].
    intros e ? IH ?. destruct (start_at_spec P i (Z.succ e)) as [Len Spec].
    destruct (Spec i Hi) as [_ Start].
    rewrite Z.eqb_refl in Start.
    assert (E : left_shift (start_at P i (Z.succ e)) i = start_at P i e).
    { unfold left_shift. rewrite Start, start_at_twice. f_equal; lia. }
    rewrite <- E. apply one_more; [apply IH; lia|]. do 2 (split; [lia|]). rewrite E.
    apply peak_floor.
    intros slot. rewrite profile_start_at by easy. pose proof (below slot).
    specialize (Room (slot + 1)).
    rewrite Z.add_simpl_r in Room. unfold use, runs; cases; lia.
  Qed.
End Within.

Lemma shifts_keep W limit P R : lies_in W P -> peak_at_most P limit -> shifts_to limit P R ->
  lies_in W R /\ peak_at_most R limit /\ map fst R = map fst P.
Proof.
  intros ? ?. induction 1 as [|R i _ (Lies & _ & <-) (Hi & ? & ?)]; [easy|].
  destruct (start_at_spec R i (start_of R i - 1)) as [Len Spec]. fold (left_shift R i) in *.
  split; [|split; [easy|]].
  - intros t start (j & Hj & E)%(In_get _ (no_task, 0)). rewrite Len in Hj.
    destruct (Spec j Hj) as [Task Start].
    unfold task_of at 1 in Task. unfold start_of at 1 in Start. rewrite E in Task, Start.
    simpl in Task, Start.
    subst t start. destruct (Lies _ _ (place_In R j Hj)). split; [easy|].
    destruct (Z.eqb_spec j i) as [->|]; lia.
  - rewrite <- (map_get (left_shift R i) (no_task, 0)), Len.
    rewrite <- (map_get R (no_task, 0)) at 2.
    rewrite !map_map. apply map_ext_in. intros j Hj%In_interval. now apply Spec.
Qed.

Theorem lemma_18 W limit P :
  lies_in W P -> peak_at_most P limit -> is_left_pushing limit P (left_push limit P).
Proof.
  intros Lies Peak. unfold left_push. set (L := Qfloor limit).
  enough (H : forall waiting, NoDup waiting -> rising (start_of P) waiting ->
    forall R, shifts_to limit P R ->
    (forall j, In j waiting -> 0 <= j < len R /\ start_of R j = start_of P j) ->
    (forall i, 0 <= i < len R -> ~ In i waiting ->
      is_blocked L R i /\ forall j, In j waiting -> start_of R i <= start_of P j) ->
    is_left_pushing limit P (fold_left (fun R i => start_at R i (destination L R i)) waiting R)).
  { apply H; [rewrite sort_perm; apply NoDup_interval|apply sort_rising|constructor| |].
    - now intros j ?%In_sort%In_interval.
    - intros i ? []. now apply In_sort, In_interval. }
  induction 1 as [|k waiting Fresh _ IH]; intros Rising R From Waiting Done;
    destruct (shifts_keep W limit P R Lies Peak From) as (Lies' & Peak' & _); simpl.
  - split; [easy|]. intros i Can. pose proof (proj1 Can) as Hi.
    apply (can_shift_iff Lies' Peak' i Hi) in Can. now apply Can, Done.
  - destruct (Waiting k (in_eq _ _)) as [Hk Unmoved]. pose proof (sizes Lies' k Hk).
    destruct (destination_spec Lies' Peak' k Hk) as (Left & Stopped & _). fold L in Left, Stopped.
    destruct (start_at_spec R k (destination L R k)) as [Len Spec].
    apply IH; [apply Rising|now apply (slides_to Lies' Peak')| |]; rewrite Len.
    + intros j Hj. destruct (Waiting j (in_cons _ _ _ Hj)) as [J ?]. rewrite (proj2 (Spec j J)).
      now destruct (Z.eqb_spec j k) as [->|].
    + intros i Hi ?. unfold is_blocked. destruct (Spec i Hi) as [-> ->].
      rewrite profile_start_at by easy.
      destruct (Z.eqb_spec i k) as [->|].
      * split; [unfold use, runs; cases; lia|]. intros j ?%(proj1 Rising). lia.
      * destruct (Done i Hi) as [Blocked Early]; [simpl; intuition|].
        split; [|intros; apply Early; now right].
        specialize (Early k (in_eq _ _)). red in Blocked. unfold use, runs; cases; lia.
Qed.

(** Lemma 19, for every order of the shifts. [h] is any bound on the heights, such as h_max. *)
Theorem lemma_19 W limit (h : Z) P R : 0 <= W -> lies_in W P -> peak_at_most P limit ->
  (forall t, In t (map fst P) -> height t <= h) -> is_left_pushing limit P R ->
  (exists pivot, 0 <= pivot <= W /\ is_sorted_from R (limit - h) pivot) /\
  forall i, 0 <= i < len R -> exists chosen : Z -> bool, chosen i = false /\
    start_of R i = total (fun j => width (task_of R j)) (filter chosen (interval 0 (len R))).
Proof.
  intros ? Lies0 Peak0 Heights [From Stuck].
  destruct (shifts_keep W limit P R Lies0 Peak0 From) as (Lies & Peak & Same).
  rewrite <- Same in Heights.
  set (L := Qfloor limit). assert (Blocked : forall i, 0 <= i < len R -> is_blocked L R i).
  { intros i Hi. specialize (Stuck i). rewrite (can_shift_iff Lies Peak i Hi) in Stuck.
    unfold is_blocked in *; lia. }
  split.
  - assert (Low : forall x, 0 <= x -> profile R x + h <= L -> profile R (x + 1) <= profile R x).
    { intros x ? ?. apply total_le. intros y Mem. pose proof (Heights _ (in_map fst _ _ Mem)).
      pose proof (member Lies y Mem). destruct (In_get _ (no_task, 0) _ Mem) as (i & B%Blocked & E).
      unfold is_blocked, start_of, task_of in B. rewrite E in B.
      assert (snd y <> x + 1) by (intros Eq; rewrite Eq, Z.add_simpl_r in B; lia).
      unfold runs; cases; lia. }
    destruct (least_spec W (filter (fun x => profile R x + h <=? L) (interval 0 W)))
      as [Room First].
    set (pivot := least _ _) in *. simpl in Room, First. rewrite filter_In, In_interval in Room.
    exists pivot. split; [lia|]. split.
    + intros x ?. specialize (First x). rewrite filter_In, In_interval in First.
      assert (High : L + 1 <= profile R x + h) by lia. generalize (Qlt_floor limit). revert High.
      fold L. to_rationals. lra.
    + destruct Room as [<-|Room]; [intros x ?; rewrite !(profile_outside Lies); lia|].
      enough (Stays : forall x, pivot <= x -> profile R x + h <= L)
        by (intros x ?; apply Low; auto; lia).
      refine (upward _ pivot _ _); [lia|]. intros x ? ?. specialize (Low x). lia.
  - intros i Hi. pose proof (as_solution Lies L (below Peak)) as S.
    assert (N : count (Problem W L (map fst R)) = len R) by apply len_map.
    assert (Release : forall j, 0 <= j < len R -> release (task_of R j) = 0)
      by now intros j ?%place_In%Lies; unfold is_plain in *.
    destruct (chain _ _ S) with (i := i) as (k & chosen & Hk & Before & Sum); unfold numbers in
      *; rewrite ?N in *; auto.
    + intros j Hj. rewrite item_is_task, Release by easy. destruct (Blocked j Hj); auto. right.
      destruct (in_dec Z.eq_dec (start_of R j) (map (fun x => snd x + width (fst x)) R))
        as [End|None].
      * apply in_map_iff in End as (? & <- & (m & ? & <-)%(In_get _ (no_task, 0))). exists m.
        now rewrite item_is_task.
      * apply (room_before_start Lies Peak j Hj) in None. lia.
    + exists chosen. split; [specialize (Before i); lia|].
      rewrite Sum, item_is_task, Release, total_filter by easy.
      apply total_ext. intros j ?%In_interval. now rewrite item_is_task.
Qed.
