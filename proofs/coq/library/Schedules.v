(** The schedules and peaks of Problem.v: how to check them, and what they have to do with
    solutions. *)

Require Export Solutions Weights.

Definition instance_is_valid (I : instance) : bool :=
  let W := horizon I in
  (1 <=? W) && forallb (fun '(Task w h r d) => (1 <=? w) && (0 <=? h) && (0 <=? r) &&
    (d <=? W)) (tasks I).

Definition starts_are_allowed (I : instance) (starts : list Z) : bool :=
  (len starts =? len (tasks I)) &&
  forallb (fun '(Task w _ r d, start) => (r <=? start) &&
    (start + w <=? d)) (combine (tasks I) starts).

(** The demand rises only where a task starts. *)
Definition peak_of (I : instance) (starts : list Z) : Z :=
  let profile := tabulate (flat_map (fun '(Task w h _ _, start) => [(start, h); (start + w, 0 - h)])
    (combine (tasks I) starts)) in
  greatest (level_at profile 0) (map (fun start => level_at profile start) starts).

Lemma valid_is_well_formed I : instance_is_valid I = true -> well_formed I.
Proof. intros [? All]%andb_prop. split; [lia|]. intros [] Mem%(forallb_In All). simpl; lia. Qed.

Lemma allowed_is_schedule I starts : starts_are_allowed I starts = true -> is_schedule I starts.
Proof.
  intros [Len%Z.eqb_eq All]%andb_prop. unfold is_schedule. revert starts Len All.
  induction (tasks I) as [|[] ts IH]; intros [|start starts]; try easy.
  rewrite !len_cons. intros ? [? All]%andb_prop. constructor; [simpl; lia|apply IH; auto; lia].
Qed.

Lemma demand_total ts slot : forall starts,
  demand ts starts slot = total (fun x => use (fst x) (snd x) slot) (combine ts starts).
Proof. induction ts; intros []; simpl; auto. now rewrite IHts. Qed.

Lemma schedule_fits I starts : well_formed I -> is_schedule I starts ->
  map fst (combine (tasks I) starts) = tasks I /\ map snd (combine (tasks I) starts) = starts /\
  forall x, In x (combine (tasks I) starts) -> fits (horizon I) (fst x) (snd x).
Proof.
  intros [_ Valid]. induction 1 as [|t start ts starts ? _ IH]; [easy|]. simpl in *.
  destruct IH as (-> & -> & Rest); auto. do 2 (split; [easy|]). intros x [<-|]; auto.
  specialize (Valid t (or_introl eq_refl)). unfold fits; simpl; lia.
Qed.

Theorem peak_is_right I starts :
  well_formed I -> is_schedule I starts -> has_peak I starts (peak_of I starts).
Proof.
  intros Valid Schedule. destruct (schedule_fits I starts Valid Schedule) as (_ & Starts & Fit).
  unfold peak_of. set (level := level_at _).
  assert (Level : forall slot, level slot = demand (tasks I) starts slot).
  { intros. unfold level. rewrite level_at_spec, demand_total. unfold Weights.level.
    rewrite total_flat_map.
    apply total_ext. intros [[] start] F%Fit. unfold fits, use, runs in *; cbn -[Z.sub] in *.
    cases; lia. }
  split.
  - intros slot [Low _]. revert slot Low. refine (upward _ 0 _ _).
    + rewrite <- Level. apply greatest_spec; now left.
    + intros slot _ IH. destruct (in_dec Z.eq_dec (slot + 1) starts) as [|Quiet].
      * rewrite <- Level. now apply (greatest_ge level).
      * rewrite <- IH, !demand_total. apply total_le. intros x Hx. pose proof (Fit x Hx) as F.
        assert (snd x <> slot + 1)
          by (intros E; apply Quiet; rewrite <- Starts, <- E; now apply in_map).
        unfold fits, use, runs in *. cases; lia.
  - destruct (proj1 (in_map_iff level (0 :: starts) _) (proj1 (greatest_spec _ _)))
      as (slot & E & Mem).
    exists slot. split; [|now rewrite <- Level]. destruct Mem as [|Mem]; [destruct Valid; lia|].
    rewrite <- Starts in Mem. apply in_map_iff in Mem as (x & <- & F%Fit). unfold fits in F; lia.
Qed.

Lemma peak_nonneg I starts top :
  well_formed I -> is_schedule I starts -> has_peak I starts top -> 0 <= top.
Proof.
  intros Valid Schedule [_ (slot & _ & <-)]. rewrite demand_total. apply total_nonneg.
  intros x F%(schedule_fits I starts Valid Schedule). unfold fits, use in *; cases; lia.
Qed.

Theorem schedule_solves I starts top T :
  well_formed I -> is_schedule I starts -> has_peak I starts top ->
  top <= T -> solvable (Problem (horizon I) T (tasks I)).
Proof.
  intros Valid Schedule Peak ?.
  destruct (schedule_fits I starts Valid Schedule) as (Tasks & _ & Fit).
  rewrite <- Tasks. eexists. apply solvable_by; auto. intros slot.
  pose proof (peak_nonneg _ _ _ Valid Schedule Peak).
  destruct ((0 <=? slot) && (slot <? horizon I)) eqn:Inside.
  - rewrite <- demand_total, (proj1 Peak); lia.
  - rewrite total_zero; [lia|]. intros x F%Fit. unfold fits, use, runs in *; cases; lia.
Qed.
