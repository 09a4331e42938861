(** Lemma 9. Its proof is in Rearrangement.v, with the repair that a task which lies across two
    adjacent tall tasks counts as crossing. [top] may be any bound on the peak, such as OPT. *)

Require Export Profiles Rearrangement.

Lemma get_injective (l : list Z) : NoDup l ->
  forall i j, 0 <= i < len l -> 0 <= j < len l -> get l i 0 = get l j 0 -> i = j.
Proof.
  induction 1 as [|x l Fresh _ IH]; intros i j; [cbn; lia|]. rewrite len_cons; simpl. intros ? ?.
  cases; intros E; [lia|destruct Fresh; rewrite E|destruct Fresh; rewrite <- E|apply IH in E; lia];
    apply get_In; lia.
Qed.

Theorem lemma_9 W P (top : Z) : lies_in W P -> peak_at_most P top -> exists R order,
  map fst R = map fst P /\ lies_in W R /\ (forall slot, 3 * profile R slot <= 5 * top) /\
  (* [order] lists the tall tasks once each, by non-increasing height, *)
  NoDup order /\ (forall i, In i order <-> 0 <= i < len P /\ 2 * top < 3 * height (task_of P i)) /\
  rising (fun i => - height (task_of P i)) order /\
  (* and they run one after the other from slot 0. *)
  forall j, 0 <= j < len order ->
    start_of R (get order j 0) = total (fun k => width (task_of P (get order k 0))) (interval 0 j).
Proof.
  intros Lies Peak. rewrite peak_floor, Qfloor_Z in Peak.
  pose proof (as_solution Lies top Peak) as S.
  pose proof (capacity_nonneg S : 0 <= top).
  set (order := sort_by (fun i => - height (task_of P i))
    (filter (fun i => 2 * top <? 3 * height (task_of P i)) (interval 0 (len P)))).
  assert (Order : forall i, In i order <-> 0 <= i < len P /\ 2 * top < 3 * height (task_of P i)).
  { intros. unfold order. rewrite In_sort, filter_In, In_interval. lia. }
  assert (Once : NoDup order)
    by (unfold order; rewrite sort_perm; apply NoDup_filter, NoDup_interval).
  pose proof (fun j J => proj1 (Order _) (get_In order 0 j J)) as Tall.
  assert (N : count (Problem W top (map fst P)) = len P) by apply len_map.
  destruct (rearrangement S (len order) (2 * top / 3 + 1) (fun j => get order j 0))
    as (new & Inside & Row & Load);
    unfold load, numbers in *; rewrite ?N in *; cbn [capacity slots] in *.
  - apply len_nonneg.
  - now intros j ?%Tall.
  - now apply get_injective.
  - intros j [? ?]%Tall. rewrite item_is_task; lia.
  - intros j [? ?]%Tall. rewrite item_is_task by easy. Z.div_mod_to_equations; lia.
  - exists (map (fun i => (task_of P i, new i)) (interval 0 (len P))), order.
    split; [|split; [|split]].
    + rewrite <- (map_get P (no_task, 0)) at 2. now rewrite !map_map.
    + intros ? ? (i & [= <- <-] & Hi%In_interval)%in_map_iff. specialize (Inside i Hi).
      rewrite item_is_task in Inside by easy. split; [apply (Lies _ _ (place_In P i Hi))|lia].
    + intros slot. specialize (Load slot). set (sum := total _ _) in Load.
      replace (profile _ slot) with sum; [Z.div_mod_to_equations; lia|].
      unfold profile. rewrite total_map. apply total_ext. intros i ?%In_interval.
      now rewrite item_is_task.
    + do 2 (split; [easy|]). split; [apply sort_rising|]. intros j J. destruct (Tall j J) as [? _].
      unfold start_of.
      rewrite (get_map _ _ 0), get_interval by (rewrite ?len_interval; lia). simpl.
      rewrite Row by easy.
      apply total_ext. intros k ?%In_interval. rewrite item_is_task; [easy|apply Tall; lia].
Qed.
