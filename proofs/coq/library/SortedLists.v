(** Facts about sorted lists. *)

Require Export Lists.

Fixpoint rising {A} (key : A -> Z) (l : list A) : Prop :=
  match l with
  | [] => True
  | x :: rest => (forall y, In y rest -> key x <= key y) /\ rising key rest
  end.

Lemma insert_perm {A} key (x : A) l : Permutation (insert key x l) (x :: l).
Proof. induction l; simpl; cases; auto. rewrite IHl. constructor. Qed.

Lemma sort_perm {A} key (l : list A) : Permutation (sort_by key l) l.
Proof. induction l; simpl; auto. rewrite insert_perm; auto. Qed.

Lemma In_sort {A} key (l : list A) x : In x (sort_by key l) <-> In x l.
Proof. split; apply Permutation_in; [|symmetry]; apply sort_perm. Qed.

Lemma sort_rising {A} key (l : list A) : rising key (sort_by key l).
Proof.
  induction l as [|x l IH]; simpl; auto. induction (sort_by key l) as [|y m IHm]; simpl; [easy|].
  destruct IH as [Le R]. cases; simpl; repeat split; auto.
  - intros z [<-|Hz%Le]; lia.
  - intros z [<-|Hz%Le]%(Permutation_in _ (insert_perm _ _ _)); lia.
Qed.

Lemma rising_map {A} (key : A -> Z) l : rising key l -> rising (fun x => x) (map key l).
Proof.
  induction l; simpl; auto. intros [Le R]; split; auto. intros ? (y & <- & ?)%in_map_iff; auto.
Qed.

Lemma rising_get {A} key (l : list A) d : rising key l ->
  forall i j, 0 <= i <= j -> j < len l -> key (get l i d) <= key (get l j d).
Proof.
  induction l; intros R i j; [cbn; lia|]. rewrite len_cons; destruct R as [Le R]; simpl; intros.
  cases; try lia; [apply Le, get_In|apply IHl]; auto; lia.
Qed.

Lemma squeeze_spec l : (forall x, In x (squeeze l) <-> In x l) /\
  (rising (fun x => x) l -> rising (fun x => x) (squeeze l)).
Proof.
  induction l as [|x [|y l] IH]; [easy..|]. destruct IH as [Mem R].
  change (squeeze (x :: y :: l)) with (if x =? y then squeeze (y :: l) else x :: squeeze (y :: l)).
  set (m := squeeze (y :: l)) in *. destruct (Z.eqb_spec x y) as [->|].
  - split; [intros; rewrite Mem; simpl; tauto|]. intros []; auto.
  - split; [intros; simpl; rewrite Mem; simpl; tauto|].
    intros [Le ?]; split; auto. intros z Hz%Mem; auto.
Qed.

Lemma In_sorted_set l x : In x (sorted_set l) <-> In x l.
Proof. unfold sorted_set. rewrite (proj1 (squeeze_spec _)). apply In_sort. Qed.

Lemma sorted_set_rising l : rising (fun x => x) (sorted_set l).
Proof. apply squeeze_spec, sort_rising. Qed.

Lemma bisect_spec l x : rising (fun x => x) l ->
  0 <= bisect l x <= len l /\ forall i, 0 <= i < len l -> (i < bisect l x <-> get l i 0 <= x).
Proof.
  intros R. pose proof (rising_get _ l 0 R) as Mono. cbv beta in Mono.
  enough (H : forall fuel low high, 0 <= low <= high -> high <= len l ->
    high - low <= Z.of_nat fuel ->
    let k := halve fuel l x low high in
    low <= k <= high /\ forall i, low <= i < high -> (i < k <-> get l i 0 <= x))
    by (apply H; unfold len; lia).
  induction fuel as [|fuel IH]; intros low high ? ? ?; cbn [halve]; [split; intros; lia|].
  destruct (high <=? low) eqn:?; [split; intros; lia|].
  assert (low <= (low + high) / 2 < high) by (Z.div_mod_to_equations; lia).
  set (m := (low + high) / 2) in *. cases.
  - destruct (IH low m) as [? Spec]; try lia. split; [lia|].
    intros i ?. specialize (Spec i). specialize (Mono m i). lia.
  - destruct (IH (m + 1) high) as [? Spec]; try lia. split; [lia|].
    intros i ?. specialize (Spec i). specialize (Mono i m). lia.
Qed.

Definition lacks (sorted : list Z) (first last : Z) : bool :=
  bisect sorted last <=? bisect sorted (first - 1).

Lemma lacks_spec l first last x : rising (fun x => x) l -> lacks l first last = true -> In x l ->
  ~ first <= x <= last.
Proof.
  unfold lacks. intros R ? (k & K & ?)%(In_get _ 0).
  pose proof (proj2 (bisect_spec _ last R) k K).
  pose proof (proj2 (bisect_spec _ (first - 1) R) k K). lia.
Qed.

(** The sum over the keys up to [x] is a prefix sum. *)
Lemma prefix_sum {A} (key f : A -> Z) l (d : A) x : rising key l ->
  get (sums 0 (map f l)) (bisect (map key l) x) 0 = total (fun a => if key a <=? x then f a
    else 0) l.
Proof.
  intros R. destruct (bisect_spec _ x (rising_map _ _ R)) as [Range Spec]. rewrite len_map in *.
  set (k := bisect _ _) in *.
  rewrite (get_sums _ _ d), <- (total_get _ l d), (interval_app 0 k (len l)), total_app by lia.
  rewrite (total_zero _ (interval k _)), Z.add_0_r; [apply total_ext|].
  all: intros i Hi%In_interval; specialize (Spec i); rewrite (get_map _ _ d) in Spec by lia.
  all: cases; lia.
Qed.

Lemma NoDup_sorted_set l : NoDup (sorted_set l).
Proof.
  unfold sorted_set. pose proof (sort_rising (fun x => x) l) as R.
  induction (sort_by _ l) as [|x [|y m] IH]; [repeat constructor; easy..|].
  change (squeeze (x :: y :: m)) with (if x =? y then squeeze (y :: m) else x :: squeeze (y :: m)).
  destruct R as [Le R]. destruct (x =? y) eqn:E; [|constructor]; auto.
  rewrite (proj1 (squeeze_spec _)). pose proof (Le y (in_eq _ _)). intros [|Hx%(proj1 R)]; lia.
Qed.

Definition distinct (l : list Z) : bool := len (sorted_set l) =? len l.

Lemma distinct_NoDup l : distinct l = true -> NoDup l.
Proof.
  unfold distinct, len. intros H. apply (NoDup_incl_NoDup (NoDup_sorted_set l)); [lia|].
  intros x; apply In_sorted_set.
Qed.
