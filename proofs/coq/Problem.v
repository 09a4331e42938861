(** Demand Strip Packing, and what a result claims about it.

    This page is all that one must read to understand the theorem [checker_is_sound] in Checker.v.
    The paper's path has the edges e_1, ..., e_W; here they are the slots 0, ..., W - 1, and the
    subpath P(i) is given by its first slot. The paper has no time windows: its tasks are those
    with the release 0 and the deadline W. *)

From Coq Require Export ZArith List Bool.
Export ListNotations.
Open Scope Z_scope.

Record task := Task { width : Z; height : Z; release : Z; deadline : Z }.

Record instance := Instance { horizon : Z; tasks : list task }.

Definition well_formed (I : instance) : Prop :=
  1 <= horizon I /\
  forall t, In t (tasks I) ->
    1 <= width t /\ 0 <= height t /\ 0 <= release t /\ deadline t <= horizon I.

(** A schedule gives each task, in order, one start within its time window. *)
Definition is_schedule (I : instance) (starts : list Z) : Prop :=
  Forall2 (fun t start => release t <= start /\ start + width t <= deadline t) (tasks I) starts.

Definition runs (t : task) (start slot : Z) : bool :=
  (start <=? slot) && (slot <? start + width t).

(** The summed height of the tasks that run in a slot. *)
Fixpoint demand (ts : list task) (starts : list Z) (slot : Z) : Z :=
  match ts, starts with
  | t :: ts, start :: starts => (if runs t start slot then height t else 0) + demand ts starts slot
  | _, _ => 0
  end.

Definition has_peak (I : instance) (starts : list Z) (peak : Z) : Prop :=
  (forall slot, 0 <= slot < horizon I -> demand (tasks I) starts slot <= peak) /\
  (exists slot, 0 <= slot < horizon I /\ demand (tasks I) starts slot = peak).

(** A guarantee, if there is one, is a fraction: (numerator, denominator). *)
Record claims := Claims {
  subject : instance; schedule : list Z; peak : Z; lower_bound : Z; guarantee : option (Z * Z) }.

Definition are_true (c : claims) : Prop :=
  well_formed (subject c) /\
  is_schedule (subject c) (schedule c) /\
  has_peak (subject c) (schedule c) (peak c) /\
  (forall other its_peak, is_schedule (subject c) other -> has_peak (subject c) other its_peak ->
     lower_bound c <= its_peak) /\
  (forall numerator denominator, guarantee c = Some (numerator, denominator) ->
     1 <= denominator <= numerator /\ peak c * denominator <= numerator * lower_bound c).
