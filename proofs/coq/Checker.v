(** The checker of whole results, and its theorem. *)

Require Export Schedules Refutation.

Definition guarantee_is_kept (c : claims) : bool :=
  match guarantee c with
  | Some (numerator, denominator) =>
      (1 <=? denominator) && (denominator <=? numerator) &&
      (peak c * denominator <=? numerator * lower_bound c)
  | None => true
  end.

Definition check_bound (c : claims) (proof : option refutation) : verdict :=
  match proof with
  | Some f => if lower_bound c <=? refuted f + 1 then check_refutation (subject c) f else BadBound
  | None => if lower_bound c <=? 0 then Accepted else BadBound
  end.

Definition check (c : claims) (proof : option refutation) : verdict :=
  if negb (instance_is_valid (subject c)) then BadInstance
  else if negb (starts_are_allowed (subject c) (schedule c)) then BadStarts
  else if negb (peak_of (subject c) (schedule c) =? peak c) then BadPeak
  else match check_bound c proof with
       | Accepted => if guarantee_is_kept c then Accepted else BadGuarantee
       | rejected => rejected
       end.

Theorem checker_is_sound : forall c proof, check c proof = Accepted -> are_true c.
Proof.
  intros c proof. unfold check.
  destruct (instance_is_valid _) eqn:Valid; [apply valid_is_well_formed in Valid|easy].
  destruct (starts_are_allowed _ _) eqn:Schedule; [apply allowed_is_schedule in Schedule|easy].
  destruct (Z.eqb_spec (peak_of (subject c) (schedule c)) (peak c)) as [Peak|]; [|easy].
  destruct (check_bound c proof) eqn:Proved; try easy.
  destruct (guarantee_is_kept c) eqn:Kept; [intros _|easy].
  do 2 (split; [easy|]). split; [rewrite <- Peak; now apply peak_is_right|]. split.
  - intros other top Other Top. pose proof (peak_nonneg _ _ _ Valid Other Top).
    unfold check_bound in Proved.
    destruct proof as [f|], (_ <=? _) eqn:? in Proved; try easy; [|lia].
    apply Z.nlt_ge; intros ?.
    apply (refutation_is_sound _ _ Proved), (schedule_solves _ other top); auto; lia.
  - intros numerator denominator E. unfold guarantee_is_kept in Kept. rewrite E in Kept. lia.
Qed.

(** A lower bound alone, with no schedule. *)
Definition check_alone (I : instance) (f : refutation) : verdict :=
  if instance_is_valid I then check_refutation I f else BadInstance.

Theorem bound_alone_is_sound : forall I f, check_alone I f = Accepted ->
  forall starts top, is_schedule I starts -> has_peak I starts top -> refuted f < top.
Proof.
  intros I f. unfold check_alone.
  destruct (instance_is_valid I) eqn:Valid; [apply valid_is_well_formed in Valid|easy].
  intros Proved starts top ? ?. apply Z.nle_gt; intros ?.
  now apply (refutation_is_sound _ _ Proved), (schedule_solves _ starts top).
Qed.
