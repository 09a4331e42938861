(** The procedures of this folder run, and the hypotheses of its statements can be met. *)

Require Import Filling LeftPushing.

Definition plain (w h : Z) : task := Task w h 0 12.
Definition scattered : placement :=
  [(plain 3 4, 9); (plain 4 3, 1); (plain 2 5, 6); (plain 2 1, 3)].

Example pushing_moves_tasks : map snd (left_push 8 scattered) = [4; 0; 2; 0].
Proof. vm_compute. reflexivity. Qed.

Example two_approx_places_tasks :
  two_approx 12 [plain 7 3; plain 6 4; plain 2 5; plain 3 2]
  = [(plain 2 5, 6); (plain 6 4, 0); (plain 3 2, 0); (plain 7 3, 0)].
Proof. vm_compute. reflexivity. Qed.

(** The demand 4, 4, 5, 5, 0, ... rises at slot 2. The area is 22, which is at most 12 T for T = 2.
    *)
Definition partly_sorted : placement := [(plain 2 4, 0); (plain 2 5, 2)].

Example lemma_12_applies :
  completes 12 6 partly_sorted [plain 2 2] (fill 12 6 partly_sorted 2 [plain 2 2]).
Proof.
  apply (lemma_12 12 6 1 2); try easy.
  - intros t start [[= <- <-]|[[= <- <-]|[]]]; easy.
  - split; intros slot ?; [change (4%Z <= profile partly_sorted slot)%Q; rewrite <- Zle_Qle|];
      unfold profile, runs; simpl; cases; lia.
  - apply peak_floor. intros slot. change (Qfloor 6) with 6.
    unfold profile, runs; simpl; cases; lia.
  - now intros t [<-|[]].
Qed.
