(** Facts about the terms of Terms.v. *)

Require Export Terms.

(** States the integer facts of the goal as rational ones, for [lra] and [nra]. *)
Ltac to_rationals :=
  rewrite ?Zle_Qle, ?Zlt_Qlt; unfold Z.sub;
  repeat rewrite ?inject_Z_plus, ?inject_Z_mult, ?inject_Z_opp;
  change (inject_Z 0) with 0%Q; change (inject_Z 1) with 1%Q; change (inject_Z 2) with 2%Q.

Lemma le_floor (z : Z) q : (z <= q)%Q <-> z <= Qfloor q.
Proof.
  split; intros H.
  - rewrite <- (Qfloor_Z z). now apply Qfloor_resp_le.
  - rewrite Zle_Qle in H. apply (Qle_trans _ _ _ H), Qfloor_le.
Qed.

Lemma peak_floor P limit : peak_at_most P limit <-> forall slot, profile P slot <= Qfloor limit.
Proof. split; intros H slot; apply le_floor, H. Qed.

Lemma profile_cons t start P slot :
  profile ((t, start) :: P) slot = use t start slot + profile P slot.
Proof. reflexivity. Qed.

Section Placed.
  Context {W : Z} {P : placement} (Lies : lies_in W P).

  Lemma member x :
    In x P -> 1 <= width (fst x) /\ 0 <= height (fst x) /\ 0 <= snd x <= W - width (fst x).
  Proof. destruct x; intros H%Lies. unfold is_plain in H; simpl; lia. Qed.

  Lemma profile_nonneg slot : 0 <= profile P slot.
  Proof. apply total_nonneg. intros x ?%member. cases; lia. Qed.

  Lemma profile_outside slot : slot < 0 \/ W <= slot -> profile P slot = 0.
  Proof. intros. apply total_zero. intros x ?%member. unfold runs; cases; lia. Qed.

  Lemma area_by_slots : total (profile P) (interval 0 W) = area (map fst P).
  Proof.
    unfold area, profile. rewrite total_map, total_swap. apply total_ext. intros [t start] H%member.
    cbn [fst snd] in *.
    rewrite (telescope (fun x => Z.max start (Z.min x (start + width t)) * height t)); [|lia|].
    - rewrite <- Z.mul_sub_distr_r. f_equal; lia.
    - intros. rewrite <- Z.mul_sub_distr_r. unfold runs.
      cases; [replace (_ - _) with 1|replace (_ - _) with 0]; lia.
  Qed.

  Lemma as_solution L :
    (forall slot, profile P slot <= L) -> solves (Problem W L (map fst P)) (start_of P).
  Proof. apply solvable_by. intros [t start] H%Lies. unfold is_plain, fits in *; simpl; lia. Qed.
End Placed.

Lemma item_is_task W L P i : 0 <= i < len P -> item (Problem W L (map fst P)) i = task_of P i.
Proof. apply get_map. Qed.

Lemma place_In P i : 0 <= i < len P -> In (task_of P i, start_of P i) P.
Proof. intros. unfold task_of, start_of. rewrite <- surjective_pairing. now apply get_In. Qed.
