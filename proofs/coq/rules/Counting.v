(** The counting rule: each task has its own weights, and a slot carries only whole tasks. *)

Require Export Solutions Weights Slots.

Definition part_of (p : problem) (r : ranges) (i : Z) : part :=
  let '(Task w h _ _) := item p i in let '(first, last) := get r i (0, 0) in Part i w h first last.

Definition least_mass (lengths row : list Z) : Z * (Z * Z) -> Z :=
  let t := tabulate (stretched lengths row) in
  memo (fun '(w, (first, last)) => least_window t w first last).

Definition window_of (x : part) : Z * (Z * Z) := let '(Part _ w _ first last) :=
  x in (w, (first, last)).

Definition needed (lengths rates : list Z) (others : list part) (groups : list group) : Z :=
  let by_rate := least_mass lengths rates in
  total (fun x => size x * by_rate (window_of x)) others +
  total (fun g => let own := least_mass lengths (snd g) in
    total (fun x => own (window_of x)) (fst g)) groups.

Definition overfills (W T paired : Z) (lengths rates : list Z) (others : list part)
  (groups : list group) :=
  let m := len lengths in
  let edges := sums 0 lengths in
  let edge k := get edges k 0 in
  let sure := filter (fun '(Part _ w _ first last) => last <? first + w) others in
  existsb (fun k => room_in T sure groups (edge k) (edge (k + 1)) <? 0) (interval 0 m) ||
  let all := map (fun k => slot_of T sure groups (get rates k 0) k (edge k) (edge (k + 1)))
    (interval 0 m) in
  let slot_in k := get all k (Slot 0 [] []) in
  let distance := W - edge paired in
  let wide := filter (fun x => distance <=? span x) others in
  let in_pair k :=
    let l := m - paired + k in
    splits (slot_in k) (slot_in l) (filter (fun x =>
      negb (is_certain (edge k) (edge (k + 1)) x || is_certain (edge l) (edge (l + 1)) x)) wide) in
  existsb (fun k => len (in_pair k) =? 0) (interval 0 paired) ||
  (total (fun k => get lengths k 0 * greatest 0 (in_pair k)) (interval 0 paired) +
   total (fun k => get lengths k 0 * load_beside (slot_in k) 0) (interval paired (m - paired))
   <? needed lengths rates others groups).

Definition is_row (lengths row : list Z) : bool := (len row =? len lengths) && all_at_least 0 row.

Definition can_pair (lengths : list Z) (paired : Z) : bool :=
  (0 <=? paired) && (2 * paired <=? len lengths) &&
  forallb (fun k => get lengths k 0 =? get lengths (len lengths - paired + k) 0)
    (interval 0 paired).

Definition count_rule (p : problem) (r : ranges) (lengths rates : list Z)
    (groups weights : list (list Z)) (bounds : list bound) (paired : Z) : bool :=
  let rows := combine groups weights in
  let grouped := flat_map fst rows in
  (1 <=? len lengths) && (len weights =? len groups) && name_tasks p bounds &&
  cuts lengths (slots p) && can_pair lengths paired && is_row lengths rates &&
  forallb (fun g => is_row lengths (snd g)) rows && are_distinct_tasks p grouped &&
  let r := narrowed r bounds in
  let sorted := sorted_set grouped in
  some_range_is_empty r ||
  overfills (slots p) (capacity p) paired lengths rates
    (map (part_of p r) (filter (fun i => lacks sorted i i) (numbers p)))
    (map (fun g => (map (part_of p r) (fst g), snd g)) rows).

Lemma row_nonneg lengths row k :
  is_row lengths row = true -> 0 <= k < len lengths -> 0 <= get row k 0.
Proof. intros [? Pos]%andb_prop ?. apply Z.leb_le, (forallb_In Pos), get_In; lia. Qed.

Section Soundness.
  Variables (W T paired : Z) (lengths rates : list Z) (others : list part) (groups : list group).
  Variable start : part -> Z.

  Let m := len lengths.
  Let edge k := get (sums 0 lengths) k 0.
  Let running t x := (start x <=? t) && (t <? start x + span x).
  Let is_placed x := 0 <= size x /\ 0 <= span x /\
    first_start x <= start x <= last_start x /\ 0 <= start x <= W - span x.

  Hypothesis Cuts : cuts lengths W = true.
  Hypothesis Paired : can_pair lengths paired = true.
  Hypothesis Rates : is_row lengths rates = true.
  Hypothesis Others : forall x, In x others -> is_placed x.
  Hypothesis Groups : forall g, In g groups ->
    is_row lengths (snd g) = true /\ forall x, In x (fst g) -> is_placed x.
  Hypothesis Fits : forall t, total (fun x => if running t x then size x else 0) others +
    over groups (fun _ x => if running t x then size x else 0) <= T.

  (** The weight in slot [t]. *)
  Let weight t :=
    total (fun x => size x * if running t x then level (stretched lengths rates) t else 0) others +
    over groups (fun row x => if running t x then level (stretched lengths row) t else 0).

  Lemma least_mass_le row x : is_placed x -> least_mass lengths row (window_of x) <=
    total (fun t => if running t x then level (stretched lengths row) t else 0) (interval 0 W).
  Proof.
    intros Hx. red in Hx.
    rewrite (mass_of_task _ (Task (span x) 0 0 0) (start x) W) by (simpl; lia).
    destruct x. apply least_window_le, Hx.
  Qed.

  Lemma needed_is_met : needed lengths rates others groups <= total weight (interval 0 W).
  Proof.
    unfold needed, weight, over. rewrite total_add, !(total_swap _ (interval 0 W)).
    apply Z.add_le_mono; apply total_le.
    - intros x Hx%Others. rewrite total_scale.
      apply Z.mul_le_mono_nonneg_l; [apply Hx|now apply least_mass_le].
    - intros g [_ P]%Groups. rewrite (total_swap _ (interval 0 W)). apply total_le.
      auto using least_mass_le.
  Qed.

  Let sure := filter (fun '(Part _ w _ first last) => last <? first + w) others.
  Let certain k := is_certain (edge k) (edge (k + 1)).
  Let slot_in k := get (map (fun k =>
    slot_of T sure groups (get rates k 0) k (edge k) (edge (k + 1))) (interval 0 m)) k
      (Slot 0 [] []).

  Lemma slot_in_eq k :
    0 <= k < m -> slot_in k = slot_of T sure groups (get rates k 0) k (edge k) (edge (k + 1)).
  Proof.
    intros. unfold slot_in.
    rewrite (get_map _ _ 0), get_interval; rewrite ?len_interval; easy || lia.
  Qed.

  Lemma stretch_is_bounded k t taken : 0 <= k < m -> edge k <= t < edge (k + 1) ->
    taken <= total (fun x => if negb (certain k x) && running t x then size x else 0) others ->
    taken <= room (slot_in k) /\ weight t <= load_beside (slot_in k) taken.
  Proof.
    intros K Within Taken. rewrite slot_in_eq by easy.
    assert (Sure : certain_height (edge k) (edge (k + 1)) sure
      = certain_height (edge k) (edge (k + 1)) others).
    { unfold certain_height, sure. rewrite !total_filter. apply total_ext.
      intros [] _; simpl; cases; lia. }
    unfold slot_of, room_in. rewrite Sure.
    assert (Runs : forall x, is_placed x -> 0 <= size x /\
      (certain k x = true -> running t x = true)).
    { unfold is_placed, certain, running. intros []; simpl; lia. }
    assert (Row : forall row, is_row lengths row = true ->
      level (stretched lengths row) t = get row k 0).
    { intros row [? _]%andb_prop. apply (level_in_stretch Cuts); auto; lia. }
    replace (weight t)
      with (get rates k 0 * total (fun x => if running t x then size x else 0) others +
      over groups (fun row x => if running t x then get row k 0 else 0)).
    - apply slot_is_bounded; eauto using row_nonneg. intros g [? ?]%Groups. eauto using row_nonneg.
    - unfold weight, over. rewrite <- total_scale. f_equal; apply total_ext.
      + intros. rewrite Row by easy. cases; lia.
      + intros g [? _]%Groups. now rewrite Row.
  Qed.

  Lemma lone_is_bounded k t : 0 <= k < m -> edge k <= t < edge (k + 1) ->
    0 <= room (slot_in k) /\ weight t <= load_beside (slot_in k) 0.
  Proof.
    intros. apply stretch_is_bounded; auto. apply total_nonneg. intros x [? _]%Others. cases; lia.
  Qed.

  Lemma pairs_fit : 0 <= 2 * paired <= m.
  Proof. unfold can_pair in Paired; lia. Qed.

  Lemma later_edge k : 0 <= k <= paired -> edge (m - paired + k) = W - edge paired + edge k.
  Proof.
    pose proof pairs_fit. destruct (edge_ends Cuts) as [First Last].
    assert (E : forall k, 0 <= k -> k <= paired ->
      edge (m - paired + k) = edge (m - paired) + edge k).
    { refine (upward _ 0 _ _); [rewrite Z.add_0_r; unfold edge; lia|]. intros j ? ? ?.
      pose proof (forallb_In (proj2 (andb_prop _ _ Paired)) j) as Same. rewrite In_interval in Same.
      pose proof (edge_next Cuts j). pose proof (edge_next Cuts (m - paired + j)).
      rewrite Z.add_assoc. unfold edge, m in *. lia. }
    intros. pose proof (E k). specialize (E paired). rewrite Z.sub_add in E.
    unfold edge, m in *. lia.
  Qed.

  Let distance := W - edge paired.
  Let in_pair k := let l := m - paired + k in splits (slot_in k) (slot_in l)
    (filter (fun x =>
      negb (certain k x || certain l x)) (filter (fun x => distance <=? span x) others)).

  Lemma pair_is_bounded k t : 0 <= k < paired -> edge k <= t < edge (k + 1) ->
    exists most, In most (in_pair k) /\ weight t + weight (distance + t) <= most.
  Proof.
    intros K Within. pose proof pairs_fit. unfold in_pair. set (l := m - paired + k).
    assert (Later : edge l <= distance + t < edge (l + 1)).
    { unfold l. rewrite <- Z.add_assoc, !later_edge; lia. }
    assert (Early : 0 <= t < W - distance /\ W <= 2 * distance).
    { pose proof (later_edge 0) as E. rewrite Z.add_0_r in E. pose proof (proj1 (edge_ends Cuts)).
      pose proof (edge_rises Cuts 0 k). pose proof (edge_rises Cuts (k + 1) paired).
      pose proof (edge_rises Cuts paired (m - paired)). unfold distance, edge, m in *. lia. }
    cbv zeta. set (spanning := filter _ _).
    set (x := total (fun y => if running t y then size y else 0) spanning).
    destruct (stretch_is_bounded k t x) as [? Left]; try lia.
    { unfold x, spanning. rewrite !total_filter. apply total_le. intros y [? _]%Others.
      destruct (certain k y), (running t y); simpl; cases; lia. }
    destruct (stretch_is_bounded l (distance + t) (total size spanning - x)) as [? Right]; try lia.
    { unfold x, spanning. rewrite <- total_sub, !total_filter. apply total_le. intros y P%Others.
      red in P.
      unfold running. clear - P Early. destruct (certain k y), (certain l y); simpl; cases; lia. }
    eexists. split; [apply (split_is_listed _ _ _ (running t)); auto|now apply Z.add_le_mono].
    now intros y [[[? _]%Others _]%filter_In _]%filter_In.
  Qed.

  Lemma never_overfills : overfills W T paired lengths rates others groups = false.
  Proof.
    pose proof pairs_fit.
    assert (Next : forall k, 0 <= k < m -> edge (k + 1) = edge k + get lengths k 0 /\
      1 <= get lengths k 0)
      by apply (edge_next Cuts).
    apply orb_false_intro; [|apply orb_false_intro].
    - apply not_true_is_false. intros (k & K%In_interval & Short%Z.ltb_lt)%existsb_exists.
      pose proof (Next k K). destruct (lone_is_bounded k (edge k) K) as [Room _]; [lia|].
      rewrite slot_in_eq in Room by easy. now apply Z.nlt_ge in Room.
    - apply not_true_is_false. intros (k & K%In_interval & Empty%Z.eqb_eq)%existsb_exists.
      change (len (in_pair k) = 0) in Empty. pose proof (Next k).
      destruct (pair_is_bounded k (edge k) K) as (? & Mem & _); [lia|]. now destruct (in_pair k).
    - apply Z.ltb_ge. rewrite needed_is_met, (by_stretches Cuts).
      change (total (fun k => total weight (interval (edge k) (edge (k + 1)))) (interval 0 m) <=
        total (fun k => get lengths k 0 * greatest 0 (in_pair k)) (interval 0 paired) +
        total (fun k =>
          get lengths k 0 * load_beside (slot_in k) 0) (interval paired (m - paired))).
      rewrite (interval_app 0 paired m), (interval_app paired (m - paired) m), !total_app by lia.
      replace (interval (m - paired) m) with (interval (m - paired + 0) (m - paired + paired))
        by (f_equal; lia).
      rewrite total_shift, Z.add_assoc, Z.add_shuffle0, <- total_add.
      apply Z.add_le_mono; apply total_le; intros k K%In_interval; destruct (Next k) as [E ?];
        try lia;
        replace (get lengths k 0) with (edge (k + 1) - edge k) by lia.
      + rewrite <- Z.add_assoc, !later_edge, total_shift, <- total_add by lia.
        apply total_at_most; [lia|]. intros t Within.
        destruct (pair_is_bounded k t K Within) as (most & Mem & Le). etransitivity; [exact Le|].
        apply greatest_spec; now right.
      + apply total_at_most; [lia|]. intros. apply lone_is_bounded; lia.
  Qed.
End Soundness.

Theorem count_rule_is_sound p s r lengths rates groups weights bounds paired :
  solves p s -> encloses p s r ->
  count_rule p r lengths rates groups weights bounds paired = true -> is_nogood p s bounds.
Proof.
  intros S E [[[[[[_ Cuts]%andb_prop Paired]%andb_prop Rates]%andb_prop Rows]%andb_prop
    [N Sub]%distinct_tasks]%andb_prop H]%andb_prop All.
  cbv zeta in H. apply (narrowed_encloses _ _ _ All) in E. set (q := narrowed _ _) in *.
  set (grouped := flat_map _ _) in *. set (others := filter _ _) in H.
  assert (Parts : forall i, part_of p q i
    = Part i (width (item p i)) (height (item p i)) (fst (get q i (0, 0))) (snd (get q i (0, 0)))).
  { intros. unfold part_of. now destruct (item p i), (get q i _). }
  rewrite (no_range_is_empty _ _ _ E), (never_overfills _ _ _ _ _ _ _ (fun x => s (number x))) in
    H; try easy.
  - intros ? (i & <- & [Hi%In_numbers _]%filter_In)%in_map_iff.
    pose proof (placed S i Hi). pose proof (proj2 E i Hi). rewrite Parts; simpl; lia.
  - intros ? (g & <- & Mem)%in_map_iff. split; [apply (forallb_In Rows _ Mem)|].
    intros ? (i & <- & ?)%in_map_iff.
    assert (Hi : 0 <= i < count p) by (apply Sub, in_flat_map; eauto).
    pose proof (placed S i Hi). pose proof (proj2 E i Hi). rewrite Parts; simpl; lia.
  - intros t. rewrite <- (part_fits S (others ++ grouped) t).
    + unfold over, grouped. rewrite total_app, total_flat_map, !total_map.
      apply Z.add_le_mono; apply total_le; intros; cbn [fst];
        [|rewrite total_map; apply total_le; intros];
        now rewrite Parts.
    + apply NoDup_app; auto; [apply NoDup_filter, NoDup_interval|].
      intros i [_ Lacks]%filter_In Mem%In_sorted_set.
      apply (lacks_spec _ _ _ _ (sorted_set_rising _) Lacks Mem); lia.
    + intros i [[?%In_numbers _]%filter_In|]%in_app_or; auto.
Qed.
