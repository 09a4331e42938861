(** The second relaxation: the first [k] tasks stand side by side, under a greater capacity. *)

Require Export Rearrangement.

Definition can_pin (p : problem) (k : Z) : bool :=
  (k =? 0) ||
  (1 <=? k) && (k <=? count p) &&
  forallb (fun j => capacity p <? 2 * height (item p j)) (interval 0 k) &&
  (total (fun j => width (item p j)) (interval 0 k) <=? slots p).

Definition pin (p : problem) (k : Z) : problem :=
  if k =? 0 then p else
  let ends := sums 0 (map width (items p)) in
  let lowest := least (height (item p 0)) (map (fun j => height (item p j)) (interval 0 k)) in
  Problem (slots p) (capacity p + 2 * Z.max 0 (capacity p - lowest))
    (map (fun i =>
      let t := item p i in
      if i <? k then Task (width t) (height t) (get ends i 0) (get ends i 0 + width t)
      else Task (width t) (height t) 0 (slots p)) (numbers p)).

Theorem pinning_is_sound p k : can_pin p k = true -> solvable p -> solvable (pin p k).
Proof.
  unfold can_pin, pin. destruct (k =? 0); [easy|].
  intros [[Range Tall]%andb_prop _]%andb_prop [s S]. set (lowest := least _ _).
  destruct (rearrangement S k lowest (fun j => j)) as (new & Inside & Row & Load); try lia.
  - intros j Hj%In_interval%(forallb_In Tall). lia.
  - intros j Hj%In_interval. now apply (least_le (fun j => height (item p j))).
  - apply (solvable_map _ _ _ new).
    + intros i Hi%In_numbers. pose proof (placed S i Hi). specialize (Inside i Hi).
      specialize (Row i).
      rewrite (get_sums _ _ no_task) by (unfold count in *; lia).
      unfold fits, item in *. cases; simpl; lia.
    + intros slot. rewrite <- (Load slot). apply total_le. intros i _. now destruct (i <? k).
Qed.
