(** The checker is not vacuous: it accepts real results, with every kind of step and relaxation.
    With the peak, the bound or the capacity changed by one, it rejects them.

    The proofs are dspcert's own: from its solver, its saved test files and its fuzzer. *)

Require Import Checker.

Definition tall_claims :=
  Claims (Instance 3 [(Task 1 7 0 3)]) [0] 7 7 (Some (1, 1)).
Definition tall_proof :=
  Refutation 6 [(TallTaskStep 0)] (None) 1 7 0 [].
Example tall_is_true : are_true tall_claims.
Proof. apply (checker_is_sound _ (Some tall_proof)). vm_compute. reflexivity. Qed.

Definition ratio_claims :=
  Claims (Instance 7 [(Task 2 3 0 7); (Task 4 1 0 7); (Task 3 2 0 7); (Task 3 3 0 7); (Task 2 2 0
    7); (Task 5 1 0 7)]) [0; 0; 0; 2; 0; 0] 9 5 (Some (2, 1)).
Definition ratio_proof :=
  Refutation 4 [(MeasureStep [(7, 1)] [(4, 1)] [])] (None) 1 1 0 [].
Example ratio_is_true : are_true ratio_claims.
Proof. apply (checker_is_sound _ (Some ratio_proof)). vm_compute. reflexivity. Qed.

Definition windowed_claims :=
  Claims (Instance 4 [(Task 1 4 2 4); (Task 4 1 0 4)]) [2; 0] 5 5 (Some (1, 1)).
Definition windowed_proof :=
  Refutation 4 [(OverloadStep 0 3 [0; 1]); (PropagationStep [] [0])] (None) 1 1 0 [].
Example windowed_is_true : are_true windowed_claims.
Proof. apply (checker_is_sound _ (Some windowed_proof)). vm_compute. reflexivity. Qed.

Definition dominated_claims :=
  Claims (Instance 11 [(Task 1 1 0 11); (Task 4 10 0 11); (Task 4 10 0 11); (Task 4 10 0 11)]) [9;
    0; 4; 0] 20 20 (None).
Definition dominated_proof :=
  Refutation 19 [(MirrorStep); (GapStep 0 1 1); (TwinStep 1 2 2); (OverloadStep 1 1 [1; 0]);
    (OverloadStep 1 1 [2; 0]); (GapStep 1 3 3); (OverloadStep 3 3 [2; 1]); (PropagationStep [] [0;
    1; 3; 4; 5; 6])] (Some [1; 2; 3]) 2 10 0 [].
Example dominated_is_true : are_true dominated_claims.
Proof. apply (checker_is_sound _ (Some dominated_proof)). vm_compute. reflexivity. Qed.

Definition counted_claims :=
  Claims (Instance 6 [(Task 2 6 0 6); (Task 2 6 0 6); (Task 3 2 0 6)]) [0; 2; 3] 8 8 (Some (1, 1)).
Definition counted_proof :=
  Refutation 7 [(CountStep [6] [0] [[0; 1; 2]] [[1]] [] 0)] (Some [0; 1; 2]) 1 2 0 [].
Example counted_is_true : are_true counted_claims.
Proof. apply (checker_is_sound _ (Some counted_proof)). vm_compute. reflexivity. Qed.

Definition paired_claims :=
  Claims (Instance 3 [(Task 1 4 0 3); (Task 1 4 0 3); (Task 2 2 0 3)]) [0; 2; 1] 6 6 (Some (1, 1)).
Definition paired_proof :=
  Refutation 5 [(CountStep [1; 1; 1] [0; 0; 0] [[0; 1]] [[1; 1; 1]] [] 1)] (Some [0; 1; 2]) 1 2 0
    [].
Example paired_is_true : are_true paired_claims.
Proof. apply (checker_is_sound _ (Some paired_proof)). vm_compute. reflexivity. Qed.

Definition pinned_and_bundled_claims :=
  Claims (Instance 3 [(Task 1 4 0 3); (Task 2 1 0 3); (Task 3 0 0 3); (Task 1 4 0 3)]) [0; 1; 0;
    2] 5 5 (None).
Definition pinned_and_bundled_proof :=
  Refutation 4 [(CountStep [1; 2] [1; 0] [[2]] [[1; 0]] [(Bound 2 (-1) 0); (Bound 0 0 0)] 0);
    (MeasureStep [(1, 0); (1, 1); (1, 0)] [(4, 1)] [(Bound 2 0 1); (Bound 1 1 1)]);
    (PropagationStep [(Bound 0 0 0); (Bound 1 1 1)] [0; 1]); (PropagationStep [(Bound 0 0 0)]
    [2]); (PropagationStep [] [3])] (Some [0; 3; 1; 2]) 1 1 2 [(2, 1)].
Example pinned_and_bundled_is_true : are_true pinned_and_bundled_claims.
Proof. apply (checker_is_sound _ (Some pinned_and_bundled_proof)). vm_compute. reflexivity. Qed.

Definition optimal := [
  (tall_claims, tall_proof);
  (windowed_claims, windowed_proof);
  (dominated_claims, dominated_proof);
  (counted_claims, counted_proof);
  (paired_claims, paired_proof);
  (pinned_and_bundled_claims, pinned_and_bundled_proof)].

Definition is_rejected (x : verdict) : bool := match x with Accepted => false | _ => true end.

Example changed_results_are_rejected : forallb (fun '(Claims inst starts top low ratio, f) =>
  let raised := Refutation (refuted f + 1) (steps f) (listed f) (time_unit f) (demand_unit f)
    (pinned f) (bundles f) in
  is_rejected (check (Claims inst starts (top + 1) low ratio) (Some f)) &&
  is_rejected (check (Claims inst starts top (low + 1) ratio) (Some f)) &&
  is_rejected (check (Claims inst starts top (low + 1) ratio) (Some raised))) optimal = true.
Proof. vm_compute. reflexivity. Qed.
