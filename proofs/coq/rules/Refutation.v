(** Proofs of lower bounds: the relaxation, and the loop over the steps. *)

Require Export Measures Counting Overloads Propagation Dominance Rounding Pinning Bundles.

Inductive step :=
  | TallTaskStep (task : Z)
  | MeasureStep (time levels : measure) (bounds : list bound)
  | CountStep (lengths rates : list Z) (groups weights : list (list Z)) (bounds : list bound)
    (paired : Z)
  | OverloadStep (first last : Z) (members : list Z)
  | PropagationStep (bounds : list bound) (hints : list Z)
  | GapStep (task first last : Z)
  | TwinStep (earlier later slot : Z)
  | MirrorStep.

Record refutation := Refutation {
  refuted : Z; steps : list step; listed : option (list Z); time_unit : Z; demand_unit : Z;
  pinned : Z; bundles : list bundle }.

Inductive verdict :=
  | Accepted
  | BadInstance | BadStarts | BadPeak | BadBound | BadGuarantee
  | BadRelaxation | BadStep (number : Z) | BadEnding.

Definition nogood_of (p : problem) (x : step) : list bound :=
  match x with
  | TallTaskStep _ => []
  | MeasureStep _ _ bounds | CountStep _ _ _ _ bounds _ | PropagationStep bounds _ => bounds
  | OverloadStep first last members => overload_nogood p first last members
  | GapStep i first last => [Bound i first last]
  | TwinStep earlier later slot => twin_nogood p earlier later slot
  | MirrorStep => mirror_nogood p
  end.

Definition follows (p : problem) (r : ranges) (starts : list Z) (nogoods : list (list bound))
    (number : Z) (x : step) : bool :=
  match x with
  | TallTaskStep i => tall_task_rule p i
  | MeasureStep time levels bounds => measure_rule p r time levels bounds
  | CountStep lengths rates groups weights bounds paired =>
      count_rule p r lengths rates groups weights bounds paired
  | OverloadStep first last members => overload_rule p first last members
  | PropagationStep bounds hints => propagation_rule p r nogoods number bounds hints
  | GapStep i first last => gap_rule p starts i first last
  | TwinStep earlier later _ => twin_rule p earlier later
  | MirrorStep => mirror_rule p
  end.

Definition is_gap (x : step) : bool := match x with GapStep _ _ _ => true | _ => false end.

Definition check_steps (p : problem) (xs : list step) : verdict :=
  let r := windows p in
  let starts := if existsb is_gap xs then pushed_starts p else [] in
  let nogoods := map (fun x => nogood_of p x) xs in
  match find (fun k => negb (follows p r starts nogoods k (get xs k MirrorStep)))
    (interval 0 (len xs)) with
  | Some k => BadStep k
  | None => if (1 <=? len xs) && (len (get nogoods (len xs - 1) []) =? 0) then Accepted
    else BadEnding
  end.

Definition check_refutation (I : instance) (f : refutation) : verdict :=
  let p := Problem (horizon I) (refuted f) (tasks I) in
  let chosen := match listed f with Some l => l | None => numbers p end in
  if negb ((0 <=? refuted f) &&
    can_round p chosen (time_unit f) (demand_unit f)) then BadRelaxation else
  let p := rounded p chosen (time_unit f) (demand_unit f) in
  if negb (can_pin p (pinned f)) then BadRelaxation else
  let p := pin p (pinned f) in
  if negb (can_bundle p (bundles f)) then BadRelaxation else
  check_steps (bundled p (bundles f)) (steps f).

Theorem steps_are_sound p xs : check_steps p xs = Accepted -> ~ solvable p.
Proof.
  unfold check_steps. set (nogoods := map _ xs). destruct (find _ _) eqn:Found; [easy|].
  destruct (_ && _) eqn:Ending; [intros _|easy]. apply no_least_solution. intros s L.
  pose proof (proj1 L) as S. pose proof (windows_enclose p s S) as E.
  assert (All : forall n, 0 <= n -> n <= len xs -> forall k, 0 <= k < n ->
    is_nogood p s (get nogoods k [])).
  { refine (upward _ 0 _ _); [lia|]. intros n ? Earlier ? k ?. specialize (Earlier ltac:(lia)).
    destruct (Z.eq_dec k n) as [->|]; [|apply Earlier; lia].
    assert (N : 0 <= n < len xs) by lia. pose proof (get_In xs MirrorStep n N) as Mem.
    pose proof (find_none _ _ Found n (proj2 (In_interval _ _ _) N)) as F.
    apply negb_false_iff in F.
    unfold nogoods. rewrite (get_map _ _ MirrorStep) by easy.
    destruct (get xs n _); cbn [follows nogood_of] in *.
    - eapply tall_task_rule_is_sound; eauto.
    - eapply measure_rule_is_sound; eauto.
    - eapply count_rule_is_sound; eauto.
    - now apply overload_rule_is_sound.
    - eapply propagation_rule_is_sound; eauto.
    - rewrite (proj2 (existsb_exists is_gap xs)) in F by eauto. now apply gap_rule_is_sound.
    - now apply twin_rule_is_sound.
    - now apply mirror_rule_is_sound. }
  apply (All (len xs)) with (k := len xs - 1); try lia.
  destruct (get nogoods _ _) as [|? l]; [easy|]. rewrite len_cons in Ending.
  pose proof (len_nonneg l). lia.
Qed.

Theorem refutation_is_sound I f : check_refutation I f = Accepted ->
  ~ solvable (Problem (horizon I) (refuted f) (tasks I)).
Proof.
  unfold check_refutation. cbv zeta.
  destruct (_ && _) eqn:Round; [apply andb_prop in Round as [_ Round]|easy].
  destruct (can_pin _ _) eqn:Pin; [|easy]. destruct (can_bundle _ _) eqn:Bundle; [|easy].
  intros H%steps_are_sound S. now apply H, bundling_is_sound, pinning_is_sound, rounding_is_sound.
Qed.
