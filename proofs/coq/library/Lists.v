(** Facts about the primitives. *)

From Coq Require Export Lia ZifyBool Permutation Morphisms.
Require Export Primitives.

Ltac cases := repeat match goal with |- context [if ?b then _ else _] => destruct b eqn:? end.

(** These let [rewrite] use an inequality. *)
#[global] Instance add_rises : Proper (Z.le ++> Z.le ++> Z.le) Z.add.
Proof. intros ? ? ? ? ? ?; lia. Qed.
#[global] Instance sub_rises : Proper (Z.le ++> Z.le --> Z.le) Z.sub.
Proof. intros ? ? ? ? ? H; red in H; lia. Qed.

Lemma upward (P : Z -> Prop) a :
  P a -> (forall x, a <= x -> P x -> P (x + 1)) -> forall x, a <= x -> P x.
Proof. intros. apply Z.le_ind with a; auto. now intros ? ? ->. Qed.

Lemma forallb_In {A} {f : A -> bool} {l} : forallb f l = true -> forall x, In x l -> f x = true.
Proof. apply forallb_forall. Qed.

Lemma forallb_false {A} (f : A -> bool) l : forallb f l = false -> exists x, In x l /\ f x = false.
Proof.
  induction l as [|x l IH]; simpl; [easy|]. destruct (f x) eqn:E; [|eauto].
  intros H. destruct (IH H) as (y & ? & ?); eauto.
Qed.

(** * Lengths and places *)

Lemma len_nonneg {A} (l : list A) : 0 <= len l.
Proof. unfold len; lia. Qed.

Lemma len_cons {A} (x : A) l : len (x :: l) = len l + 1.
Proof. unfold len; simpl length; lia. Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len; now rewrite map_length. Qed.

Lemma get_In {A} (l : list A) d : forall i, 0 <= i < len l -> In (get l i d) l.
Proof.
  induction l; intros i; [cbn; lia|]. rewrite len_cons; simpl; intros; cases; auto.
  right; apply IHl; lia.
Qed.

Lemma In_get {A} (l : list A) d x : In x l -> exists i, 0 <= i < len l /\ get l i d = x.
Proof.
  induction l; [easy|]. rewrite len_cons. pose proof (len_nonneg l). intros [->|H'].
  - exists 0; split; [lia|easy].
  - destruct (IHl H') as (i & ? & <-). exists (i + 1); split; [lia|].
    simpl; cases; [lia|f_equal; lia].
Qed.

Lemma get_map {A B} (f : A -> B) l d e :
  forall i, 0 <= i < len l -> get (map f l) i e = f (get l i d).
Proof.
  induction l; intros i; [cbn; lia|]. rewrite len_cons; simpl; intros; cases; auto. apply IHl; lia.
Qed.

Lemma len_put {A} (l : list A) v : forall i, len (put l i v) = len l.
Proof. induction l; intros; simpl; cases; rewrite ?len_cons, ?IHl; auto. Qed.

Lemma get_put {A} (l : list A) v d : forall i j, 0 <= j < len l ->
  get (put l i v) j d = if j =? i then v else get l j d.
Proof.
  induction l; intros i j; [cbn; lia|]. rewrite len_cons; simpl; intros.
  destruct (i =? 0) eqn:?; simpl; destruct (j =? 0) eqn:?; rewrite ?IHl by lia; cases; auto; lia.
Qed.

(** * Intervals *)

Lemma interval_nil a b : b <= a -> interval a b = [].
Proof. intros; unfold interval. now replace (Z.to_nat (b - a)) with O by lia. Qed.

Lemma interval_cons a b : a < b -> interval a b = a :: interval (a + 1) b.
Proof.
  intros; unfold interval. now replace (Z.to_nat (b - a)) with (S (Z.to_nat (b - (a + 1)))) by lia.
Qed.

Lemma interval_ind (P : Z -> list Z -> Prop) b :
  (forall a, b <= a -> P a []) ->
  (forall a, a < b -> P (a + 1) (interval (a + 1) b) -> P a (a :: interval (a + 1) b)) ->
  forall a, P a (interval a b).
Proof.
  intros Nil Cons a. remember (Z.to_nat (b - a)) as n eqn:E. revert a E. induction n; intros.
  - rewrite interval_nil by lia. apply Nil; lia.
  - rewrite interval_cons by lia. apply Cons, IHn; lia.
Qed.

Ltac along a b := pattern a, (interval a b); apply interval_ind; clear a; intros a.

Lemma In_interval a b x : In x (interval a b) <-> a <= x < b.
Proof. along a b; simpl; intros; [|rewrite H0]; lia. Qed.

Lemma NoDup_interval a b : NoDup (interval a b).
Proof. along a b; constructor; auto. rewrite In_interval; lia. Qed.

Lemma len_interval a b : len (interval a b) = Z.max 0 (b - a).
Proof. along a b; intros; [cbn|rewrite len_cons]; lia. Qed.

Lemma get_interval a b d : forall i, 0 <= i < b - a -> get (interval a b) i d = a + i.
Proof. along a b; simpl; intros; cases; rewrite ?H0; lia. Qed.

Lemma interval_app a b c : a <= b <= c -> interval a c = interval a b ++ interval b c.
Proof.
  along a b; intros; simpl; [f_equal; lia|]. rewrite interval_cons, H0 by lia. reflexivity.
Qed.

Lemma map_get {A} (l : list A) d : map (fun i => get l i d) (interval 0 (len l)) = l.
Proof.
  enough (H : forall a, map (fun i => get l (i - a) d) (interval a (a + len l)) = l).
  { rewrite <- (H 0) at 2. apply map_ext; intros; f_equal; lia. }
  induction l as [|x l IH]; intros a; [now rewrite interval_nil by (cbn; lia)|].
  pose proof (len_nonneg l). rewrite len_cons, interval_cons by lia. simpl.
  f_equal; [cases; auto; lia|].
  rewrite <- (IH (a + 1)) at 2. replace (a + (len l + 1)) with (a + 1 + len l) by lia.
  apply map_ext_in. intros i Hi%In_interval. cases; [lia|f_equal; lia].
Qed.

(** * Sums *)

Section Totals.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma total_le f g l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
  Proof. induction l; simpl; intros; [lia|apply Z.add_le_mono; auto]. Qed.

  Lemma total_ext f g l : (forall x, In x l -> f x = g x) -> total f l = total g l.
  Proof. induction l; simpl; intros; f_equal; auto. Qed.

  Lemma total_const c l : total (fun _ => c) l = len l * c.
  Proof. induction l; [easy|rewrite len_cons; simpl; lia]. Qed.

  Lemma total_zero f l : (forall x, In x l -> f x = 0) -> total f l = 0.
  Proof. intros H. rewrite (total_ext _ _ _ H), total_const; lia. Qed.

  Lemma total_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= total f l.
  Proof. intros H%total_le. rewrite total_const in H; lia. Qed.

  Lemma total_add f g l : total (fun x => f x + g x) l = total f l + total g l.
  Proof. induction l; simpl; lia. Qed.

  Lemma total_sub f g l : total (fun x => f x - g x) l = total f l - total g l.
  Proof. induction l; simpl; lia. Qed.

  Lemma total_scale c f l : total (fun x => c * f x) l = c * total f l.
  Proof. induction l; simpl; lia. Qed.

  Lemma total_app f l m : total f (l ++ m) = total f l + total f m.
  Proof. induction l; simpl; lia. Qed.

  Lemma total_filter f keep l :
    total f (filter keep l) = total (fun x => if keep x then f x else 0) l.
  Proof. induction l; simpl; cases; simpl; lia. Qed.

  Lemma total_perm f l m : Permutation l m -> total f l = total f m.
  Proof. induction 1; simpl; lia. Qed.

  Lemma total_part f part : NoDup part -> forall l, incl part l ->
    (forall x, In x l -> 0 <= f x) -> total f part <= total f l.
  Proof.
    induction 1 as [|x part Fresh _ IH]; intros l Sub Pos; [now apply total_nonneg|].
    destruct (in_split x l (Sub x (in_eq _ _))) as (a & b & ->).
    enough (total f part <= total f (a ++ b)) by (rewrite total_app in *; simpl; lia).
    apply IH; intros y Hy.
    - destruct (in_elt_inv _ _ _ _ (Sub y (in_cons _ _ _ Hy))) as [->|]; easy.
    - apply Pos. rewrite in_app_iff in *; simpl; tauto.
  Qed.

  Lemma total_member f l x : In x l -> (forall y, In y l -> 0 <= f y) -> f x <= total f l.
  Proof.
    intros. enough (total f [x] <= total f l) by (simpl in *; lia).
    apply total_part; auto; [repeat constructor; easy|now intros ? [<-|[]]].
  Qed.

  Lemma total_change f g l x : NoDup l -> In x l -> (forall y, In y l -> y <> x -> g y = f y) ->
    total g l = total f l - f x + g x.
  Proof.
    intros N (a & b & ->)%in_split Same. apply NoDup_remove_2 in N.
    rewrite <- !(total_perm _ _ _ (Permutation_middle a b x)). simpl.
    rewrite (total_ext g f); [lia|]. intros y Hy. apply Same; [|congruence].
    rewrite in_app_iff in *; simpl; tauto.
  Qed.
End Totals.

Lemma total_map {A B} (f : B -> Z) (g : A -> B) l : total f (map g l) = total (fun x => f (g x)) l.
Proof. induction l; simpl; lia. Qed.

Lemma total_flat_map {A B} (f : B -> Z) (g : A -> list B) l :
  total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l; simpl; rewrite ?total_app; lia. Qed.

Lemma total_swap {A B} (f : A -> B -> Z) l m :
  total (fun x => total (f x) m) l = total (fun y => total (fun x => f x y) l) m.
Proof. induction l; simpl; [now rewrite total_zero|now rewrite total_add, IHl]. Qed.

Lemma total_get {A} (f : A -> Z) l d :
  total (fun i => f (get l i d)) (interval 0 (len l)) = total f l.
Proof. now rewrite <- (total_map f), map_get. Qed.

Lemma total_snoc f a b : a <= b -> total f (interval a (b + 1)) = total f (interval a b) + f b.
Proof.
  intros. rewrite (interval_app a b), total_app, (interval_cons b), (interval_nil (b + 1)) by lia.
  simpl; lia.
Qed.

Lemma total_shift f a b c :
  total f (interval (c + a) (c + b)) = total (fun x => f (c + x)) (interval a b).
Proof.
  along a b; intros; [now rewrite interval_nil by lia|].
  rewrite (interval_cons (c + a)), <- Z.add_assoc by lia. simpl; lia.
Qed.

Lemma total_at_most f a b c :
  a <= b -> (forall x, a <= x < b -> f x <= c) -> total f (interval a b) <= (b - a) * c.
Proof.
  intros ? H. rewrite (total_le f (fun _ => c)), total_const, len_interval, Z.max_r; try lia.
  intros x ?%In_interval; auto.
Qed.

Lemma telescope (F f : Z -> Z) a b : a <= b -> (forall x, a <= x < b -> f x = F (x + 1) - F x) ->
  total f (interval a b) = F b - F a.
Proof.
  along a b; simpl; intros; [replace a with b; lia|]. rewrite H0, H2; try lia.
  intros; apply H2; lia.
Qed.

Definition sums (first : Z) (l : list Z) : list Z := scan (fun a b => a + b) first l.

Lemma get_sums {A} (f : A -> Z) l d : forall a k, 0 <= k <= len l ->
  get (sums a (map f l)) k 0 = a + total (fun i => f (get l i d)) (interval 0 k).
Proof.
  assert (Next : forall a k, 0 <= k < len l ->
    get (sums a (map f l)) (k + 1) 0 = get (sums a (map f l)) k 0 + f (get l k d)).
  { unfold sums. induction l as [|x l IH]; intros a k; [cbn; lia|]. rewrite len_cons; intros; simpl.
    replace (k + 1 - 1) with (k - 1 + 1) by lia. cases; try lia; [|apply IH; lia].
    replace k with 0 by lia. now destruct l. }
  intros a k [Low High]. revert k Low High. refine (upward _ 0 _ _); intros.
  - destruct l; simpl; lia.
  - rewrite Next, total_snoc; lia.
Qed.

(** * Extremes *)

Lemma least_spec a l : In (least a l) (a :: l) /\ forall x, In x (a :: l) -> least a l <= x.
Proof.
  induction l as [|y l [Mem Le]]; simpl in *; [intuition lia|]. split.
  - destruct (Z.min_dec y (least a l)) as [-> | ->]; tauto.
  - intros x; specialize (Le x); intuition lia.
Qed.

Lemma greatest_spec a l :
  In (greatest a l) (a :: l) /\ forall x, In x (a :: l) -> x <= greatest a l.
Proof.
  induction l as [|y l [Mem Le]]; simpl in *; [intuition lia|]. split.
  - destruct (Z.max_dec y (greatest a l)) as [-> | ->]; tauto.
  - intros x; specialize (Le x); intuition lia.
Qed.

Lemma least_le {A} (f : A -> Z) a l x : In x l -> least a (map f l) <= f x.
Proof. intros; apply least_spec; right; now apply in_map. Qed.

Lemma greatest_ge {A} (f : A -> Z) a l x : In x l -> f x <= greatest a (map f l).
Proof. intros; apply greatest_spec; right; now apply in_map. Qed.

(** * Pairs of lists *)

Lemma total_combine {A B} (f : A * B -> Z) l m d e : len m = len l ->
  total f (combine l m) = total (fun i => f (get l i d, get m i e)) (interval 0 (len l)).
Proof.
  intros Len. rewrite <- (map_get l d) at 1. rewrite <- (map_get m e) at 1. rewrite Len.
  induction (interval 0 (len l)); simpl; lia.
Qed.

Lemma NoDup_app {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1; simpl; intros ? Apart; auto. constructor; auto. intros []%in_app_or; firstorder.
Qed.
