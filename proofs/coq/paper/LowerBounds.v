(** Proposition 4: every peak is at least the greatest height, the total height of the tasks wider
    than W / 2, and the area over W. *)

Require Export Profiles.

Theorem proposition_4 W P (top : Z) : 1 <= W -> lies_in W P -> peak_at_most P top ->
  (forall t, In t (map fst P) -> height t <= top) /\
  total height (filter (fun t => W <? 2 * width t) (map fst P)) <= top /\
  area (map fst P) <= W * top.
Proof.
  intros ? Lies Peak. rewrite peak_floor, Qfloor_Z in Peak. split; [|split].
  - intros ? (x & <- & Mem)%in_map_iff. rewrite <- (Peak (snd x)). unfold profile.
    rewrite <- (total_member _ _ x Mem) by (intros y ?%(member Lies); cases; lia).
    apply (member Lies) in Mem. unfold runs; cases; lia.
  - rewrite <- (Peak (W / 2)), total_filter, total_map. apply total_le. intros x ?%(member Lies).
    unfold runs. cases; Z.div_mod_to_equations; lia.
  - rewrite <- (area_by_slots Lies), (total_at_most _ 0 W top); auto; lia.
Qed.
