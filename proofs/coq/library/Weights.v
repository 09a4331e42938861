(** Weights on slots or on demand levels, and the least mass of a window. *)

Require Export SortedLists.

(** A step function is a list of jumps (place, change). *)
Definition level (jumps : list (Z * Z)) (x : Z) : Z :=
  total (fun j => if fst j <=? x then snd j else 0) jumps.

(** The sum of the levels before [x]. *)
Definition mass (jumps : list (Z * Z)) (x : Z) : Z :=
  total (fun j => if fst j <=? x then snd j * (x - fst j) else 0) jumps.

Lemma mass_step J x : mass J (x + 1) - mass J x = level J x.
Proof.
  unfold mass. rewrite <- total_sub. apply total_ext. intros [e d] _; simpl. cases; try lia.
  replace e with (x + 1); lia.
Qed.

Lemma mass_between J a b : a <= b -> total (level J) (interval a b) = mass J b - mass J a.
Proof. intros; apply telescope; auto. intros; now rewrite mass_step. Qed.

Lemma mass_of_task J t start W : 0 <= start -> 0 <= width t -> start + width t <= W ->
  total (fun x => if runs t start x then level J x else 0) (interval 0 W)
  = mass J (start + width t) - mass J start.
Proof.
  intros. rewrite (telescope (fun x => mass J (Z.max start (Z.min x (start + width t))))); [|lia|].
  - f_equal; f_equal; lia.
  - intros x _. unfold runs; cases; [rewrite <- mass_step; f_equal; f_equal; lia|].
    symmetry; apply Zeq_minus; f_equal; lia.
Qed.

(** * Evaluation in logarithmic time *)

Record table := Table {
  jumps : list (Z * Z); edges : list Z; slopes : list Z; offsets : list Z }.

Definition tabulate (J : list (Z * Z)) : table :=
  let J := sort_by fst (filter (fun '(_, change) => negb (change =? 0)) J) in
  Table J (map fst J) (sums 0 (map snd J))
    (sums 0 (map (fun '(place, change) => place * change) J)).

Definition level_at (t : table) (x : Z) : Z := get (slopes t) (bisect (edges t) x) 0.

Definition mass_before (t : table) (x : Z) : Z :=
  let '(Table _ edges slopes offsets) := t in
  let k := bisect edges x in x * get slopes k 0 - get offsets k 0.

Lemma total_tabulated f J : (forall e, f (e, 0) = 0) -> total f (jumps (tabulate J)) = total f J.
Proof.
  intros H; simpl. rewrite (total_perm _ _ _ (sort_perm _ _)), total_filter.
  apply total_ext. intros [e d] _. destruct (Z.eqb_spec d 0) as [->|]; simpl; auto.
Qed.

Lemma level_at_spec J x : level_at (tabulate J) x = level J x.
Proof.
  unfold level_at; simpl. rewrite (prefix_sum _ _ _ (0, 0)) by apply sort_rising.
  apply total_tabulated. intros; now cases.
Qed.

Lemma mass_before_spec J x : mass_before (tabulate J) x = mass J x.
Proof.
  simpl. rewrite !(prefix_sum _ _ _ (0, 0)), <- total_scale, <- total_sub by apply sort_rising.
  etransitivity; [apply total_tabulated; intros; simpl; cases; lia|].
  apply total_ext. intros [e d] _; simpl; cases; lia.
Qed.

(** * The least mass of a window *)

Definition window (t : table) (size start : Z) : Z :=
  mass_before t (start + size) - mass_before t start.

(** The starts at which the slope of a window's mass can grow. *)
Definition bends (t : table) (size : Z) : list Z :=
  map (fun '(place, change) => if change <? 0 then place else place - size) (jumps t).

Definition least_window (t : table) (size first last : Z) : Z :=
  let inner := filter (fun start => (first <? start) && (start <? last)) (bends t size) in
  least (window t size first) (map (fun start => window t size start) (last :: inner)).

Lemma concave_above (f : Z -> Z) m first last : m <= f first -> m <= f last ->
  (forall x, first < x < last -> m <= f x \/ f (x + 1) - f x <= f x - f (x - 1)) ->
  forall x, first <= x <= last -> m <= f x.
Proof.
  intros First Last Bend.
  assert (Falls : forall x, first <= x -> x <= last -> f x < m -> f x < f (x - 1)).
  { refine (upward _ first _ _); [lia|]. intros x ? IH ? ?. replace (x + 1 - 1) with x by lia.
    specialize (Bend x). destruct (Z.eq_dec x first); [subst|]; lia. }
  intros x Hx. apply Z.nlt_ge; intros Low.
  enough (H : forall y, x <= y -> y <= last -> f y < m) by (specialize (H last); lia).
  refine (upward _ x _ _); [easy|]. intros y ? IH ?. specialize (Falls y). specialize (Bend y).
  destruct (Z.eq_dec y first); [subst|]; lia.
Qed.

Lemma least_window_le J size first last start : first <= start <= last ->
  least_window (tabulate J) size first last <= mass J (start + size) - mass J start.
Proof.
  rewrite <- !mass_before_spec. revert start.
  apply (concave_above (window (tabulate J) size)); unfold least_window.
  - apply least_spec; now left.
  - apply (least_le (window _ size)); now left.
  - intros x Hx. destruct (in_dec Z.eq_dec x (bends (tabulate J) size)) as [Bend|Straight].
    + left. apply (least_le (window _ size)). right. apply filter_In. split; [easy|lia].
    + right. unfold window. rewrite !mass_before_spec.
      enough (H : level J (x + size) - level J x <= level J (x - 1 + size) - level J (x - 1)).
      { rewrite <- !mass_step in H. replace (x - 1 + size + 1) with (x + size) in H by lia.
        replace (x - 1 + 1) with x in H by lia. replace (x + 1 + size) with (x + size + 1); lia. }
      unfold level. rewrite <- !(total_tabulated _ J), <- !total_sub by (intros; now cases).
      apply total_le. intros [e d] Mem; simpl.
      assert (H : (if d <? 0 then e else e - size) <> x).
      { contradict Straight. apply in_map_iff. now exists (e, d). }
      revert H; cases; lia.
Qed.

Lemma least_window_attained J size first last : first <= last -> exists start,
  first <= start <= last /\
  least_window (tabulate J) size first last = mass J (start + size) - mass J start.
Proof.
  intros. unfold least_window. set (inner := filter _ _). set (f := window _ size).
  destruct (proj1 (in_map_iff f (first :: last :: inner) _) (proj1 (least_spec _ _)))
    as (x & E & Hx).
  exists x. rewrite <- !mass_before_spec. split; [|now symmetry].
  destruct Hx as [|[|[_ ?]%filter_In]]; lia.
Qed.

(** * Stretches of equal weight *)

Fixpoint jumps_from (place previous : Z) (lengths weights : list Z) : list (Z * Z) :=
  match lengths, weights with
  | n :: lengths, w :: weights => (place, w - previous) :: jumps_from (place + n) w lengths weights
  | _, _ => []
  end.

Definition stretched (lengths weights : list Z) : list (Z * Z) :=
  combine (sums 0 lengths)
    (map (fun '(w, previous) => w - previous) (combine weights (0 :: weights))).

Lemma stretched_eq lengths weights : len weights = len lengths ->
  stretched lengths weights = jumps_from 0 0 lengths weights.
Proof.
  unfold stretched, sums. generalize 0 at 2 4 as previous. generalize 0 as place. revert weights.
  induction lengths as [|n l IH]; intros [|w ws] place previous H; try easy.
  rewrite !len_cons in H. simpl. f_equal. apply IH; lia.
Qed.

Definition all_at_least (floor : Z) (l : list Z) : bool := forallb (fun x => floor <=? x) l.

(** [lengths] cut [0, W) into stretches. *)
Definition cuts (lengths : list Z) (W : Z) : bool :=
  all_at_least 1 lengths && (total (fun n => n) lengths =? W).

Lemma level_before lengths x : all_at_least 1 lengths = true -> forall place previous weights,
  x < place -> level (jumps_from place previous lengths weights) x = 0.
Proof.
  unfold level. induction lengths as [|n l IH]; intros Pos ? ? [|w ws] ?; try easy.
  apply andb_prop in Pos as [? Pos]. simpl. rewrite IH by (auto; lia). cases; lia.
Qed.

Lemma stretch_of lengths W x : cuts lengths W = true -> 0 <= x < W -> exists k,
  0 <= k < len lengths /\
    get (sums 0 lengths) k 0 <= x < get (sums 0 lengths) k 0 + get lengths k 0 /\
  forall weights, len weights = len lengths ->
    level (stretched lengths weights) x = get weights k 0.
Proof.
  intros [Pos Sum]%andb_prop Hx.
  enough (H : forall a, a <= x < a + total (fun n => n) lengths -> exists k, 0 <= k < len lengths /\
    get (sums a lengths) k 0 <= x < get (sums a lengths) k 0 + get lengths k 0 /\
      forall previous ws,
    len ws = len lengths -> level (jumps_from a previous lengths ws) x = get ws k 0 - previous).
  { destruct (H 0) as (k & ? & ? & E); [lia|]. exists k; repeat split; try lia.
    intros. rewrite stretched_eq, E; lia. }
  clear Sum Hx. induction lengths as [|n l IH]; simpl total; intros a Ha; [lia|].
  apply andb_prop in Pos as [? Pos]. pose proof (len_nonneg l). destruct (Z_lt_dec x (a + n)).
  - exists 0. split; [rewrite len_cons; lia|]. split; [simpl; lia|]. intros ? [|w ws] ?; [easy|].
    pose proof (level_before l x Pos (a + n) w ws). unfold level in *; simpl. cases; lia.
  - destruct (IH Pos (a + n)) as (k & ? & ? & E); [lia|]. exists (k + 1).
    split; [rewrite len_cons; lia|]. unfold sums, level in *. split.
    + simpl. rewrite Z.add_simpl_r. cases; lia.
    + intros ? [|w ws] Len; [easy|]. rewrite !len_cons in Len. simpl.
      rewrite Z.add_simpl_r, E by lia. cases; lia.
Qed.

Lemma cuts_nonneg lengths W : cuts lengths W = true -> 0 <= W.
Proof.
  intros [Pos <-%Z.eqb_eq]%andb_prop. apply total_nonneg. intros n Hn%(forallb_In Pos). lia.
Qed.

Section Edges.
  Context {lengths : list Z} {W : Z} (Cuts : cuts lengths W = true).

  Let edge k := get (sums 0 lengths) k 0.

  Lemma edge_eq k :
    0 <= k <= len lengths -> edge k = total (fun i => get lengths i 0) (interval 0 k).
  Proof. intros. unfold edge. rewrite <- (map_id lengths) at 1. now rewrite (get_sums _ _ 0). Qed.

  Lemma edge_ends : edge 0 = 0 /\ edge (len lengths) = W.
  Proof.
    pose proof (len_nonneg lengths). rewrite !edge_eq, (total_get (fun n => n)) by lia.
    split; [easy|]. unfold cuts in Cuts; lia.
  Qed.

  Lemma edge_next k :
    0 <= k < len lengths -> edge (k + 1) = edge k + get lengths k 0 /\ 1 <= get lengths k 0.
  Proof.
    intros. rewrite !edge_eq, total_snoc by lia. split; [easy|].
    now apply Z.leb_le, (forallb_In (proj1 (andb_prop _ _ Cuts))), get_In.
  Qed.

  Lemma edge_rises j k : 0 <= j -> j <= k -> k <= len lengths -> edge j <= edge k.
  Proof.
    intros ?. revert k. refine (upward _ j _ _); [lia|]. intros k ? ? ?.
    pose proof (edge_next k). lia.
  Qed.

  Lemma level_in_stretch weights k x : len weights = len lengths -> 0 <= k < len lengths ->
    edge k <= x < edge (k + 1) -> level (stretched lengths weights) x = get weights k 0.
  Proof.
    intros. pose proof edge_ends. pose proof (edge_rises 0 k).
    pose proof (edge_rises (k + 1) (len lengths)).
    destruct (stretch_of _ _ x Cuts) as (j & J & Within & ->); try lia. fold (edge j) in Within.
    f_equal.
    pose proof (edge_next j J). pose proof (edge_rises (j + 1) k).
    pose proof (edge_rises (k + 1) j). lia.
  Qed.

  Lemma by_stretches f :
    total f (interval 0 W)
      = total (fun k => total f (interval (edge k) (edge (k + 1)))) (interval 0 (len lengths)).
  Proof.
    destruct edge_ends as [First Last].
    rewrite (telescope (fun k => total f (interval 0 (edge k))) _ 0 (len lengths) (len_nonneg _)).
    - rewrite First, Last. simpl; lia.
    - intros k K. pose proof (edge_next k K). pose proof (edge_rises 0 k).
      rewrite (interval_app 0 (edge k) (edge (k + 1))), total_app; lia.
  Qed.
End Edges.
