(** The third relaxation: bundles of tasks give way to equal blocks, under a greater capacity. *)

Require Export Solutions.

(** A bundle is (number of tasks, height of its blocks). *)
Definition bundle := (Z * Z)%type.

Definition unbundled (p : problem) (bundles : list bundle) : Z := count p - total fst bundles.

Definition with_places (first : Z) (bundles : list bundle) : list (Z * bundle) :=
  combine (sums first (map fst bundles)) bundles.

Definition can_bundle (p : problem) (bundles : list bundle) : bool :=
  forallb (fun '(n, b) => (1 <=? n) && (1 <=? b)) bundles && (0 <=? unbundled p bundles) &&
  forallb (fun '(first, (n, b)) =>
    forallb (fun i => height (item p i) <=? b) (interval first (first + n)))
    (with_places (unbundled p bundles) bundles).

Definition ceiling (a b : Z) : Z := (a + b - 1) / b.

Definition blocks (p : problem) (first n b : Z) : list task :=
  let members := interval first (first + n) in
  let w := least (width (item p first)) (map (fun i => width (item p i)) members) in
  map (fun _ => Task w b 0 (slots p))
    (interval 0 (ceiling (total (fun i => height (item p i)) members) b)).

Definition bundled (p : problem) (bundles : list bundle) : problem :=
  let kept := unbundled p bundles in
  Problem (slots p) (capacity p + total (fun '(_, b) => b - 1) bundles)
    (map (item p) (interval 0 kept) ++
     flat_map (fun '(first, (n, b)) => blocks p first n b) (with_places kept bundles)).

Definition up_to (x : Z) (starts : list Z) : Z :=
  total (fun start => if start <=? x then 1 else 0) starts.

(** Any rising count is that of some starts. *)
Lemma starts_of_count (c : Z -> Z) : (forall x, x < 0 -> c x = 0) -> (forall x, c (x - 1) <= c x) ->
  forall last, -1 <= last -> exists starts, len starts = c last /\
    (forall start, In start starts -> 0 <= start <= last) /\
      forall x, up_to x starts = c (Z.min x last).
Proof.
  intros Zero Rises. refine (upward _ (-1) _ _).
  - exists []. repeat split; try easy; intros; rewrite Zero; easy || lia.
  - intros last ? (starts & Len & Range & Count). specialize (Rises (last + 1)).
    rewrite Z.add_simpl_r in Rises.
    exists (starts ++ map (fun _ => last + 1) (interval (c last) (c (last + 1)))). split; [|split].
    + pose proof (len_interval (c last) (c (last + 1))). unfold len in *.
      rewrite app_length, map_length. lia.
    + intros start [?%Range|(_ & <- & _)%in_map_iff]%in_app_or; lia.
    + intros x. unfold up_to in *. rewrite total_app, Count, total_map, total_const, len_interval.
      cases; [rewrite !Z.min_r|rewrite !Z.min_l]; lia.
Qed.

Section Soundness.
  Context {p : problem} {s : Z -> Z} (S : solves p s).

  (** The tasks [ts] have starts that carry at most [extra] more than the tasks [members]. *)
  Definition stand_for (ts : list task) (members : list Z) (extra : Z) : Prop :=
    exists l, map fst l = ts /\ (forall x, In x l -> fits (slots p) (fst x) (snd x)) /\
      forall slot, total (fun x => use (fst x) (snd x) slot) l
                   <= total (fun i => use (item p i) (s i) slot) members + extra.

  Lemma stand_for_app ts us l m a b :
    stand_for ts l a -> stand_for us m b -> stand_for (ts ++ us) (l ++ m) (a + b).
  Proof.
    intros (x & <- & Fx & Lx) (y & <- & Fy & Ly). exists (x ++ y). split; [apply map_app|]. split.
    - intros ? []%in_app_or; auto.
    - intros slot. rewrite !total_app. specialize (Lx slot). specialize (Ly slot). lia.
  Qed.

  Lemma blocks_stand_for first n b : 0 <= first -> first + n <= count p -> 1 <= n -> 1 <= b ->
    stand_for (blocks p first n b) (interval first (first + n)) (b - 1).
  Proof.
    intros. unfold blocks. set (members := interval first _). set (w := least _ _).
    assert (P : forall i, In i members ->
      0 <= height (item p i) /\ 0 <= s i /\ w <= width (item p i) /\
        s i + width (item p i) <= slots p).
    { intros i Hi.
      assert (w <= width (item p i)) by now apply (least_le (fun i => width (item p i))).
      apply In_interval in Hi. pose proof (placed S i). lia. }
    assert (1 <= w).
    { destruct (proj1 (least_spec _ _) : In w _) as [<-|(i & <- & ?%In_interval)%in_map_iff];
        apply (placed S); lia. }
    set (begun x := total (fun i => if s i <=? x then height (item p i) else 0) members).
    assert (Done : forall x, slots p - w <= x ->
      begun x = total (fun i => height (item p i)) members).
    { intros. apply total_ext. intros i Hi%P. cases; lia. }
    destruct (starts_of_count (fun x => ceiling (begun x) b)) with (last := slots p - w)
      as (starts & Len & Range & Count).
    - intros. unfold begun. rewrite total_zero; [apply Z.div_small; lia|]. intros i Hi%P.
      cases; lia.
    - intros. apply Z.div_le_mono; [lia|]. enough (begun (x - 1) <= begun x) by lia.
      apply total_le. intros i Hi%P. cases; lia.
    - lapply (P first); [|apply In_interval]; lia.
    - exists (map (fun start => (Task w b 0 (slots p), start)) starts). split; [|split].
      + rewrite <- (Done (slots p - w)), <- Len by lia. rewrite <- (map_get starts 0) at 1.
        now rewrite !map_map.
      + intros ? (start & <- & ?%Range)%in_map_iff. unfold fits; simpl; lia.
      + intros slot. rewrite total_map.
        assert (Up : forall x, up_to x starts = ceiling (begun x) b).
        { intros. rewrite Count. destruct (Z.min_spec x (slots p - w)) as [[_ ->]|[? ->]]; auto.
          now rewrite !Done by lia. }
        transitivity (b * (up_to slot starts - up_to (slot - w) starts)).
        { unfold up_to. rewrite <- total_sub, <- total_scale. apply total_le. intros.
          unfold use, runs; cbn [fst snd width height]. cases; lia. }
        transitivity (begun slot - begun (slot - w) + (b - 1)).
        { rewrite !Up. unfold ceiling. generalize (begun slot) (begun (slot - w)). intros.
          Z.div_mod_to_equations; lia. }
        apply Z.add_le_mono_r. unfold begun. rewrite <- total_sub. apply total_le. intros i Hi%P.
        unfold use, runs. cases; lia.
  Qed.

  Lemma bundles_stand_for bundles :
    forallb (fun '(n, b) => (1 <=? n) && (1 <=? b)) bundles = true ->
    forall first, 0 <= first -> first + total fst bundles = count p -> first <= count p /\
    stand_for (flat_map (fun '(first, (n, b)) => blocks p first n b) (with_places first bundles))
      (interval first (count p)) (total (fun '(_, b) => b - 1) bundles).
  Proof.
    induction bundles as [|[n b] l IH]; simpl; intros Pos first ? ?.
    - split; [lia|]. exists []. now rewrite interval_nil by lia.
    - apply andb_prop in Pos as [? Pos]. destruct (IH Pos (first + n)) as [? Rest]; try lia.
      split; [lia|]. rewrite (interval_app first (first + n)) by lia.
      apply stand_for_app; [apply blocks_stand_for; lia|apply Rest].
  Qed.
End Soundness.

Theorem bundling_is_sound p bundles : can_bundle p bundles = true ->
  solvable p -> solvable (bundled p bundles).
Proof.
  intros [[Pos Kept%Z.leb_le]%andb_prop _]%andb_prop [s S]. unfold bundled.
  destruct (bundles_stand_for S bundles Pos _ Kept) as [? Rest]; [unfold unbundled; lia|].
  set (kept := unbundled p bundles) in *.
  assert (Same : @stand_for p s (map (item p) (interval 0 kept)) (interval 0 kept) 0).
  { exists (map (fun i => (item p i, s i)) (interval 0 kept)). split; [apply map_map|]. split.
    - intros ? (i & <- & ?%In_interval)%in_map_iff. apply S; lia.
    - intros. rewrite total_map. simpl; lia. }
  destruct (stand_for_app _ _ _ _ _ _ Same Rest) as (l & <- & Fit & Load).
  eexists. apply solvable_by; auto. intros slot. rewrite (Load slot), <- interval_app by lia.
  apply Z.add_le_mono_r, S.
Qed.
