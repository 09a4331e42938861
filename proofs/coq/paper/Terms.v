(** The paper's terms (Section 2), in which the statements of this folder are made.

    A possibly partial schedule is a list of tasks, each with its start. Sizes are integers, and
    limits on the peak are rational. No statement here speaks of running time. *)

From Coq Require Export QArith Qround Qminmax Lqa.
Require Export Schedules.
Open Scope Z_scope.

Coercion inject_Z : Z >-> Q.

Definition placement := list (task * Z).

(** A task of the paper has no time window. *)
Definition is_plain (W : Z) (t : task) : Prop :=
  1 <= width t <= W /\ 0 <= height t /\ release t = 0 /\ deadline t = W.

Definition lies_in (W : Z) (P : placement) : Prop :=
  forall t start, In (t, start) P -> is_plain W t /\ 0 <= start <= W - width t.

(** The demand profile h(P). *)
Definition profile (P : placement) (slot : Z) : Z :=
  total (fun x => if runs (fst x) (snd x) slot then height (fst x) else 0) P.

Definition peak_at_most (P : placement) (limit : Q) : Prop :=
  forall slot, (profile P slot <= limit)%Q.

Definition area (ts : list task) : Z := total (fun t => width t * height t) ts.

Definition falls_from (P : placement) (pivot : Z) : Prop :=
  forall slot, pivot <= slot -> profile P (slot + 1) <= profile P slot.

(** The paper's "(Q, t* )-sorted". "Sorted" is [falls_from P 0]. *)
Definition is_sorted_from (P : placement) (level : Q) (pivot : Z) : Prop :=
  (forall slot, 0 <= slot < pivot -> (level <= profile P slot)%Q) /\ falls_from P pivot.

(** The task in place [i] of the list, and its start. *)
Definition task_of (P : placement) (i : Z) : task := fst (get P i (no_task, 0)).
Definition start_of (P : placement) (i : Z) : Z := snd (get P i (no_task, 0)).

Definition start_at (P : placement) (i start : Z) : placement := put P i (task_of P i, start).
Definition left_shift (P : placement) (i : Z) : placement := start_at P i (start_of P i - 1).

Definition can_shift (limit : Q) (P : placement) (i : Z) : Prop :=
  0 <= i < len P /\ 0 < start_of P i /\ peak_at_most (left_shift P i) limit.

Inductive shifts_to (limit : Q) (P : placement) : placement -> Prop :=
  | no_shift : shifts_to limit P P
  | one_more R i : shifts_to limit P R -> can_shift limit R i -> shifts_to limit P (left_shift R i).

(** [R] comes from [P] by left-shifts within the limit, and allows no further one. *)
Definition is_left_pushing (limit : Q) (P R : placement) : Prop :=
  shifts_to limit P R /\ forall i, ~ can_shift limit R i.

(** These are the schedules and the demand of Problem.v. *)
Theorem same_problem I starts : well_formed I -> is_schedule I starts ->
  (forall t, In t (tasks I) -> release t = 0 /\ deadline t = horizon I) ->
  let P := combine (tasks I) starts in
  map fst P = tasks I /\ lies_in (horizon I) P /\
    forall slot, profile P slot = demand (tasks I) starts slot.
Proof.
  intros Valid Schedule Plain. destruct (schedule_fits I starts Valid Schedule) as (? & _ & Fit).
  split; [easy|]. split; [|intros; now rewrite demand_total].
  intros t start Mem. pose proof (Plain t (in_combine_l _ _ _ _ Mem)). apply Fit in Mem.
  unfold fits, is_plain in *; simpl in *; lia.
Qed.
