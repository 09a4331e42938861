(** Tasks of which no two fit together can be put side by side from slot 0, in any order. This is
    the argument of Lemma 9, on which both that lemma and the pinning of tasks rest.

    The slots are sorted by the tall task that runs in them. A task whose slots all have the same
    tall task, or all have none, moves with them. The others stay where they are. *)

Require Export Solutions.

Section Rearrangement.
  Context {p : problem} {s : Z -> Z} (S : solves p s) (k lowest : Z) (tall : Z -> Z).
  Hypothesis Some_number : 0 <= k.
  Hypothesis Tasks : forall j, 0 <= j < k -> 0 <= tall j < count p.
  Hypothesis Distinct : forall i j, 0 <= i < k -> 0 <= j < k -> tall i = tall j -> i = j.
  Hypothesis Tall : forall j, 0 <= j < k -> capacity p < 2 * height (item p (tall j)).
  Hypothesis Lowest : forall j, 0 <= j < k -> lowest <= height (item p (tall j)).

  Let W := slots p.
  Let active i x := runs (item p i) (s i) x.
  Let spare := Z.max 0 (capacity p - lowest).

  Definition owner (x : Z) : Z :=
    match find (fun j => active (tall j) x) (interval 0 k) with Some j => j | None => k end.

  Lemma owner_spec x : 0 <= owner x <= k /\
    forall j, 0 <= j < k -> (owner x = j <-> active (tall j) x = true).
  Proof.
    unfold owner. destruct (find _ _) as [i|] eqn:E.
    - apply find_some in E as [Hi%In_interval Runs]. split; [lia|]. intros j Hj.
      split; [now intros <-|]. intros Also. apply Distinct; auto. apply Z.eq_dne; intros ?.
      pose proof (Tall i Hi). pose proof (Tall j Hj). lapply (part_fits S [tall i; tall j] x).
      + unfold active, use in *; simpl. rewrite Runs, Also. intros Fits.
        lapply Fits; [lia|]. intros ? [<-|[<-|[]]]; auto.
      + repeat constructor; simpl; intuition.
    - split; [lia|]. intros j Hj. rewrite (find_none _ _ E j) by now apply In_interval. lia.
  Qed.

  Let before u x := (owner u <? owner x) || (owner u =? owner x) && (u <? x).
  Let how_many (f : Z -> bool) := total (fun u => if f u then 1 else 0) (interval 0 W).

  (** Where a slot goes. *)
  Definition rank (x : Z) : Z := how_many (fun u => before u x).

  Lemma how_many_between a b :
    0 <= a <= b -> b <= W -> how_many (fun u => (a <=? u) && (u <? b)) = b - a.
  Proof.
    intros. unfold how_many. rewrite (telescope (fun u => Z.max a (Z.min u b))); intros; cases; lia.
  Qed.

  Lemma rank_lt x f : 0 <= x < W -> (forall u, before u x = true \/ u = x -> f u = true) ->
    rank x < how_many f.
  Proof.
    intros Hx Sub. enough (rank x + (x + 1 - x) <= how_many f) by lia.
    rewrite <- how_many_between by lia. unfold rank, how_many. rewrite <- total_add.
    apply total_le. intros u _. specialize (Sub u). unfold before in *.
    destruct (Z.eq_dec u x) as [->|]; cases; lia.
  Qed.

  Lemma rank_range x : 0 <= x < W -> 0 <= rank x < W.
  Proof.
    intros Hx. split; [apply total_nonneg; intros; now cases|].
    pose proof (rank_lt x (fun _ => true) Hx (fun _ _ => eq_refl)) as H.
    unfold how_many in H. rewrite total_const, len_interval in H. lia.
  Qed.

  Lemma rank_injective x y : 0 <= x < W -> 0 <= y < W -> rank x = rank y -> x = y.
  Proof.
    assert (Lt : forall x y, 0 <= x < W -> before x y = true -> rank x < rank y).
    { intros a b Ha H. apply rank_lt; auto. intros u [| ->]; auto. unfold before in *; lia. }
    intros Hx Hy. pose proof (Lt x y Hx). pose proof (Lt y x Hy). unfold before in *; lia.
  Qed.

  Definition moves (i : Z) : bool :=
    forallb (fun x => owner x =? owner (s i)) (interval (s i) (s i + width (item p i))).

  Lemma moves_along i x : 0 <= i < count p -> moves i = true -> s i <= x < s i + width (item p i) ->
    rank x = rank (s i) + (x - s i).
  Proof.
    intros Hi%(placed S) M Hx.
    assert (Same : forall u, s i <= u <= x -> owner u = owner (s i)).
    { intros u Hu. apply Z.eqb_eq, (forallb_In M), In_interval; lia. }
    rewrite <- how_many_between by lia. unfold rank, how_many. rewrite <- total_add.
    apply total_ext. intros u _. unfold before. rewrite (Same x) by lia. specialize (Same u).
    cases; lia.
  Qed.

  Lemma tall_moves j : 0 <= j < k -> moves (tall j) = true /\ owner (s (tall j)) = j.
  Proof.
    intros Hj. pose proof (placed S _ (Tasks j Hj)).
    assert (E : forall x, s (tall j) <= x < s (tall j) + width (item p (tall j)) -> owner x = j).
    { intros. apply owner_spec; auto. unfold active, runs; lia. }
    split; [|apply E; lia]. apply forallb_forall. intros x Hx%In_interval. rewrite !E; lia.
  Qed.

  Lemma tall_rank j : 0 <= j < k ->
    rank (s (tall j)) = total (fun i => width (item p (tall i))) (interval 0 j).
  Proof.
    intros Hj. transitivity (how_many (fun u => owner u <? j)).
    - apply total_ext. intros u _. unfold before. rewrite (proj2 (tall_moves j Hj)).
      pose proof (proj2 (owner_spec u) j Hj) as O. unfold active, runs in O. cases; lia.
    - destruct Hj as [Low High]. revert j Low High. refine (upward _ 0 _ _).
      + intros _. apply total_zero. intros u _. pose proof (proj1 (owner_spec u)). cases; lia.
      + intros j ? IH ?. pose proof (placed S _ (Tasks j ltac:(lia))).
        rewrite total_snoc, <- IH, <- (Z.add_simpl_l (s (tall j)) (width _)),
          <- how_many_between by lia.
        unfold how_many. rewrite <- total_add. apply total_ext. intros u _.
        pose proof (proj2 (owner_spec u) j ltac:(lia)) as O. unfold active, runs in O. cases; lia.
  Qed.

  Lemma movers_fit slot :
    total (fun i => if moves i then use (item p i) (rank (s i)) slot else 0) (numbers p)
      <= capacity p.
  Proof.
    set (source := match find (fun x => rank x =? slot) (interval 0 W) with Some x => x |
      None => 0 end).
    rewrite <- (proj2 S source). apply total_le. intros i Hi. pose proof (use_nonneg S source i Hi).
    apply In_numbers in Hi. pose proof (placed S i Hi).
    destruct (moves i) eqn:M; [|easy]. unfold use at 1, runs. destruct (_ && _) eqn:Runs; [|easy].
    set (x := s i + (slot - rank (s i))).
    assert (R : rank x = slot) by (rewrite (moves_along i x); auto; lia).
    replace source with x; [unfold use, runs; cases; lia|].
    unfold source. destruct (find _ _) as [y|] eqn:E.
    - apply find_some in E as [?%In_interval ?]. apply rank_injective; lia.
    - pose proof (find_none _ _ E x) as None. cbv beta in None. rewrite In_interval in None. lia.
  Qed.

  Let staying x := total (fun i => if moves i then 0 else use (item p i) (s i) x) (numbers p).

  Lemma stayers_beside_tall x : x < 0 \/ W <= x \/ owner x < k -> staying x <= spare.
  Proof.
    destruct (owner_spec x) as [? O]. destruct (Z_lt_dec (owner x) k) as [Owned|]; intros ?.
    - assert (Hj : 0 <= owner x < k) by lia. pose proof (Lowest _ Hj).
      enough (height (item p (tall (owner x))) <= load p s x - staying x)
        by (pose proof (proj2 S x); lia).
      unfold load, staying. rewrite <- total_sub, <- (total_member _ _ (tall (owner x))).
      + rewrite (proj1 (tall_moves _ Hj)). unfold use. fold (active (tall (owner x)) x).
        rewrite (proj1 (O _ Hj)); lia.
      + apply In_numbers; auto.
      + intros i Hi%(use_nonneg S x). cases; lia.
    - unfold staying. rewrite total_zero; [lia|]. intros i Hi%In_numbers%(placed S).
      unfold use, runs; cases; lia.
  Qed.

  (** A task that stays covers the nearest slot of a tall task to the left or to the right. *)
  Lemma stayers_fit slot : staying slot <= 2 * spare.
  Proof.
    destruct (greatest_spec (-1) (filter (fun x => owner x <? k) (interval 0 (slot + 1))))
      as [A Left].
    destruct (least_spec W (filter (fun x => owner x <? k) (interval slot W))) as [B Right].
    set (a := greatest _ _) in *. set (b := least _ _) in *.
    simpl in A, B, Left, Right. rewrite filter_In, In_interval in A, B.
    assert (staying a <= spare) by (apply stayers_beside_tall; lia).
    assert (staying b <= spare) by (apply stayers_beside_tall; lia).
    enough (staying slot <= staying a + staying b) by lia.
    unfold staying. rewrite <- total_add. apply total_le. intros i Hi%In_numbers%(placed S).
    destruct (moves i) eqn:M; [easy|].
    assert (exists x, s i <= x < s i + width (item p i) /\ owner x < k) as (x & ? & ?).
    { apply forallb_false in M as (x & ?%In_interval & ?).
      pose proof (proj1 (owner_spec x)). pose proof (proj1 (owner_spec (s i))).
      destruct (Z_lt_dec (owner x) k); [exists x|exists (s i)]; lia. }
    specialize (Left x). specialize (Right x). rewrite filter_In, In_interval in Left, Right.
    assert (x <= slot -> x <= a <= slot) by lia. assert (slot <= x -> slot <= b <= x) by lia.
    clear A B Left Right. unfold use, runs. cases; lia.
  Qed.

  Theorem rearrangement : exists new : Z -> Z,
    (forall i, 0 <= i < count p -> 0 <= new i /\ new i + width (item p i) <= slots p) /\
    (forall j, 0 <= j < k ->
      new (tall j) = total (fun i => width (item p (tall i))) (interval 0 j)) /\
    (forall slot, load p new slot <= capacity p + 2 * Z.max 0 (capacity p - lowest)).
  Proof.
    exists (fun i => if moves i then rank (s i) else s i). split; [|split].
    - intros i Hi. pose proof (placed S i Hi). destruct (moves i) eqn:M; [|lia].
      pose proof (rank_range (s i)). pose proof (rank_range (s i + width (item p i) - 1)) as Last.
      rewrite (moves_along i) in Last; auto; lia.
    - intros j Hj. rewrite (proj1 (tall_moves j Hj)). now apply tall_rank.
    - intros slot.
      etransitivity; [|apply Z.add_le_mono; [apply (movers_fit slot)|apply (stayers_fit slot)]].
      unfold staying. rewrite <- total_add. apply total_le. intros; cases; lia.
  Qed.
End Rearrangement.
