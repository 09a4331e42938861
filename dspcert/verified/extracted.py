# GENERATED from proofs/coq/ by `proofs/coq/build --write`. Do not edit.
# ruff: noqa
# fmt: off
# mypy: ignore-errors
from dspcert.verified import primitives

def instance_is_valid_(i_):
    w_ = i_[0]
    def f1(pat_):
        (w0_, h_, r_, d_,) = pat_
        return ((((1 <= w0_) and (0 <= h_)) and (0 <= r_)) and (d_ <= w_))
    return ((1 <= w_) and all(map(f1, i_[1])))

def starts_are_allowed_(i_, starts_):
    def f2(pat_):
        (y_, start_,) = pat_
        (w_, _, r_, d_,) = y_
        return ((r_ <= start_) and ((start_ + w_) <= d_))
    return ((len(starts_) == len(i_[1])) and all(map(f2, [*zip(i_[1], starts_)])))

def sums_(first_, l_):
    return primitives.scan((lambda x0, x1: (x0 + x1)), first_, l_)

def tabulate_(j_):
    def f4(pat_):
        (_, change_,) = pat_
        return (not (change_ == 0))
    j0_ = primitives.sort_by((lambda x0: x0[0]), [*filter(f4, j_)])
    def f5(pat_):
        (place_, change_,) = pat_
        return (place_ * change_)
    return (j0_, [*map((lambda x0: x0[0]), j0_)], sums_(0, [*map((lambda x0: x0[1]), j0_)]), sums_(0, [*map(f5, j0_)]),)

def level_at_(t_, x_):
    return primitives.get(t_[2], primitives.bisect(t_[1], x_), 0)

def peak_of_(i_, starts_):
    def f3(pat_):
        (y_, start_,) = pat_
        (w_, h_, _, _,) = y_
        return [(start_, h_,), *[((start_ + w_), (0 - h_),), *()]]
    profile_ = tabulate_(primitives.flat_map(f3, [*zip(i_[1], starts_)]))
    def f6(start_):
        return level_at_(profile_, start_)
    return max([level_at_(profile_, 0), *[*map(f6, starts_)]])

def count_(p_):
    return len(p_[2])

def numbers_(p_):
    return range(0, count_(p_))

def distinct_(l_):
    return (len(primitives.sorted_set(l_)) == len(l_))

def are_distinct_tasks_(p_, l_):
    n_ = count_(p_)
    def f8(i_):
        return ((0 <= i_) and (i_ < n_))
    return (all(map(f8, l_)) and distinct_(l_))

no_task_ = (0, 0, 0, 0,)

def item_(p_, i_):
    return primitives.get(p_[2], i_, no_task_)

def can_round_(p_, listed_, tick_, unit_):
    def f9(i_):
        return (tick_ <= item_(p_, i_)[0])
    return ((((1 <= tick_) and (1 <= unit_)) and are_distinct_tasks_(p_, listed_)) and all(map(f9, listed_)))

def coarser_(tick_, unit_, t_):
    (w_, h_, r_, d_,) = t_
    return (primitives.divide(w_, tick_), primitives.divide(h_, unit_), primitives.divide(r_, tick_), primitives.divide(d_, tick_),)

def rounded_(p_, listed_, tick_, unit_):
    def f10(i_):
        return coarser_(tick_, unit_, item_(p_, i_))
    return (primitives.divide(p_[0], tick_), primitives.divide(p_[1], unit_), [*map(f10, listed_)],)

def can_pin_(p_, k_):
    def f11(j_):
        return (p_[1] < ((2 * 1) * item_(p_, j_)[1]))
    def f12(j_):
        (width_, _, _, _,) = item_(p_, j_)
        return width_
    return ((k_ == 0) or ((((1 <= k_) and (k_ <= count_(p_))) and all(map(f11, range(0, k_)))) and (sum(map(f12, range(0, k_))) <= p_[0])))

def pin_(p_, k_):
    match (k_ == 0):
        case True:
            return p_
        case False:
            def f13(t_):
                (width_, _, _, _,) = t_
                return width_
            ends_ = sums_(0, [*map(f13, p_[2])])
            def f14(j_):
                (_, height_, _, _,) = item_(p_, j_)
                return height_
            lowest_ = min([item_(p_, 0)[1], *[*map(f14, range(0, k_))]])
            def f15(i_):
                t_ = item_(p_, i_)
                match (i_ < k_):
                    case True:
                        return (t_[0], t_[1], primitives.get(ends_, i_, 0), (primitives.get(ends_, i_, 0) + t_[0]),)
                    case False:
                        return (t_[0], t_[1], 0, p_[0],)
                raise TypeError('no case fits')
            return (p_[0], (p_[1] + ((2 * 1) * max(0, (p_[1] - lowest_)))), [*map(f15, numbers_(p_))],)
    raise TypeError('no case fits')

def unbundled_(p_, bundles_):
    return (count_(p_) - sum(map((lambda x0: x0[0]), bundles_)))

def with_places_(first_, bundles_):
    return [*zip(sums_(first_, [*map((lambda x0: x0[0]), bundles_)]), bundles_)]

def can_bundle_(p_, bundles_):
    def f16(pat_):
        (n_, b_,) = pat_
        return ((1 <= n_) and (1 <= b_))
    def f17(pat_):
        (first_, y_,) = pat_
        (n_, b_,) = y_
        def f18(i_):
            return (item_(p_, i_)[1] <= b_)
        return all(map(f18, range(first_, (first_ + n_))))
    return ((all(map(f16, bundles_)) and (0 <= unbundled_(p_, bundles_))) and all(map(f17, with_places_(unbundled_(p_, bundles_), bundles_))))

def ceiling_(a_, b_):
    return primitives.divide(((a_ + b_) - 1), b_)

def blocks_(p_, first_, n_, b_):
    members_ = range(first_, (first_ + n_))
    def f21(i_):
        (width_, _, _, _,) = item_(p_, i_)
        return width_
    w_ = min([item_(p_, first_)[0], *[*map(f21, members_)]])
    def f22(__):
        return (w_, b_, 0, p_[0],)
    def f23(i_):
        (_, height_, _, _,) = item_(p_, i_)
        return height_
    return [*map(f22, range(0, ceiling_(sum(map(f23, members_)), b_)))]

def bundled_(p_, bundles_):
    kept_ = unbundled_(p_, bundles_)
    def f19(pat_):
        (_, b_,) = pat_
        return (b_ - 1)
    def f20(pat_):
        (first_, y_,) = pat_
        (n_, b_,) = y_
        return blocks_(p_, first_, n_, b_)
    return (p_[0], (p_[1] + sum(map(f19, bundles_))), [*[*map((lambda x1: item_(p_, x1)), range(0, kept_))], *primitives.flat_map(f20, with_places_(kept_, bundles_))],)

def latest_(t_):
    return (t_[3] - t_[0])

def windows_(p_):
    def f24(t_):
        return (t_[2], latest_(t_),)
    return [*map(f24, p_[2])]

def add_number_(last_, known_, w_):
    (idle_, found_,) = known_
    match (w_ == idle_):
        case True:
            return known_
        case False:
            def f26(sum_):
                return (sum_ + w_)
            def f27(sum_):
                return ((sum_ + w_) <= last_)
            later_ = [*map(f26, [*filter(f27, found_)])]
            merged_ = primitives.sorted_set([*found_, *later_])
            return ((w_ if (len(merged_) == len(found_)) else 0), merged_,)
    raise TypeError('no case fits')

def pushed_starts_(p_):
    last_ = max([0, *[*map((lambda x0: latest_(x0)), p_[2])]])
    def f25(i_):
        (width_, _, _, _,) = item_(p_, i_)
        return width_
    width_of_ = f25
    def f28(t_):
        (_, _, release_, _,) = t_
        return release_
    return primitives.fold_left((lambda x1, x2: add_number_(last_, x1, x2)), [*map(width_of_, primitives.sort_by(width_of_, numbers_(p_)))], (0, primitives.sorted_set([*map(f28, p_[2])]),))[1]

def is_gap_(x_):
    match x_:
        case ('TallTaskStep', _,):
            return False
        case ('MeasureStep', _, _, _,):
            return False
        case ('CountStep', _, _, _, _, _, _,):
            return False
        case ('OverloadStep', _, _, _,):
            return False
        case ('PropagationStep', _, _,):
            return False
        case ('GapStep', _, _, _,):
            return True
        case ('TwinStep', _, _, _,):
            return False
        case ('MirrorStep',):
            return False
    raise TypeError('no case fits')

def overload_nogood_(p_, first_, last_, members_):
    ts_ = p_[2]
    leader_ = primitives.get(members_, 0, 0)
    def f30(i_):
        (w_, _, _, _,) = primitives.get(ts_, i_, no_task_)
        match (i_ == leader_):
            case True:
                return (i_, ((first_ - w_) + 1), last_,)
            case False:
                return (i_, ((last_ - w_) + 1), first_,)
        raise TypeError('no case fits')
    return [*map(f30, members_)]

def twin_nogood_(p_, earlier_, later_, slot0_):
    return [(earlier_, (slot0_ + 1), p_[0],), *[(later_, 0, slot0_,), *()]]

def mirror_nogood_(p_):
    return [(0, (primitives.divide((p_[0] - item_(p_, 0)[0]), (2 * 1)) + 1), p_[0],), *()]

def nogood_of_(p_, x_):
    match x_:
        case ('TallTaskStep', _,):
            return ()
        case ('MeasureStep', _, _, bounds_,):
            return bounds_
        case ('CountStep', _, _, _, _, bounds_, _,):
            return bounds_
        case ('OverloadStep', first_, last_, members_,):
            return overload_nogood_(p_, first_, last_, members_)
        case ('PropagationStep', bounds_, _,):
            return bounds_
        case ('GapStep', i_, first_, last_,):
            return [(i_, first_, last_,), *()]
        case ('TwinStep', earlier_, later_, slot0_,):
            return twin_nogood_(p_, earlier_, later_, slot0_)
        case ('MirrorStep',):
            return mirror_nogood_(p_)
    raise TypeError('no case fits')

def is_task_(p_, i_):
    return ((0 <= i_) and (i_ < count_(p_)))

def tall_task_rule_(p_, i_):
    return (is_task_(p_, i_) and (p_[1] < item_(p_, i_)[1]))

def all_at_least_(floor_, l_):
    def f32(x_):
        return (floor_ <= x_)
    return all(map(f32, l_))

def cuts_(lengths_, w_):
    def f33(n_):
        return n_
    return (all_at_least_(1, lengths_) and (sum(map(f33, lengths_)) == w_))

def covers_(m_, size_):
    return (cuts_([*map((lambda x0: x0[0]), m_)], size_) and all_at_least_(0, [*map((lambda x0: x0[1]), m_)]))

def name_tasks_(p_, bounds_):
    n_ = count_(p_)
    def f34(pat_):
        (i_, _, _,) = pat_
        return ((0 <= i_) and (i_ < n_))
    return all(map(f34, bounds_))

def narrowed_(r_, bounds_):
    def f36(r0_, pat_):
        (i_, a_, b_,) = pat_
        (first_, last_,) = primitives.get(r0_, i_, (0, 0,))
        return ('Write', i_, (max(first_, a_), min(last_, b_),),)
    return primitives.revise(f36, r_, bounds_)[0]

def some_range_is_empty_(r_):
    def f38(pat_):
        (first_, last_,) = pat_
        return (last_ < first_)
    return any(map(f38, r_))

def stretched_(lengths_, weights_):
    def f39(pat_):
        (w_, previous_,) = pat_
        return (w_ - previous_)
    return [*zip(sums_(0, lengths_), [*map(f39, [*zip(weights_, [0, *weights_])])])]

def jumps_of_(m_):
    return stretched_([*map((lambda x0: x0[0]), m_)], [*map((lambda x0: x0[1]), m_)])

def bends_(t_, size_):
    def f42(pat_):
        (place_, change_,) = pat_
        match (change_ < 0):
            case True:
                return place_
            case False:
                return (place_ - size_)
        raise TypeError('no case fits')
    return [*map(f42, t_[0])]

def mass_before_(t_, x_):
    (_, edges_, slopes_, offsets_,) = t_
    k_ = primitives.bisect(edges_, x_)
    return ((x_ * primitives.get(slopes_, k_, 0)) - primitives.get(offsets_, k_, 0))

def window_(t_, size_, start_):
    return (mass_before_(t_, (start_ + size_)) - mass_before_(t_, start_))

def least_window_(t_, size_, first_, last_):
    def f41(start_):
        return ((first_ < start_) and (start_ < last_))
    inner_ = [*filter(f41, bends_(t_, size_))]
    def f43(start_):
        return window_(t_, size_, start_)
    return min([window_(t_, size_, first_), *[*map(f43, [last_, *inner_])]])

def outweighs_(p_, r_, time_, levels_):
    t_ = p_[1]
    def f40(pat_):
        (w_, y_,) = pat_
        (first_, last_,) = y_
        return least_window_(time_, w_, first_, last_)
    time_mass_ = primitives.memo(f40)
    def f44(h_):
        return least_window_(levels_, h_, 0, (t_ - h_))
    demand_mass_ = primitives.memo(f44)
    def f45(pat_):
        (y_, range_,) = pat_
        (w_, h_, _, _,) = y_
        return (time_mass_((w_, range_,)) * demand_mass_(h_))
    return ((window_(time_, p_[0], 0) * window_(levels_, t_, 0)) < sum(map(f45, [*zip(p_[2], r_)])))

def measure_rule_(p_, r_, time_, levels_, bounds_):
    def f35():
        r0_ = narrowed_(r_, bounds_)
        t_ = p_[1]
        def f37(t0_):
            return (t_ < t0_[1])
        return ((any(map(f37, p_[2])) or some_range_is_empty_(r0_)) or outweighs_(p_, r0_, tabulate_(jumps_of_(time_)), tabulate_(jumps_of_(levels_))))
    return (((covers_(time_, p_[0]) and covers_(levels_, p_[1])) and name_tasks_(p_, bounds_)) and f35())

def can_pair_(lengths_, paired_):
    def f46(k_):
        return (primitives.get(lengths_, k_, 0) == primitives.get(lengths_, ((len(lengths_) - paired_) + k_), 0))
    return (((0 <= paired_) and (((2 * 1) * paired_) <= len(lengths_))) and all(map(f46, range(0, paired_))))

def is_row_(lengths_, row_):
    return ((len(row_) == len(lengths_)) and all_at_least_(0, row_))

def part_of_(p_, r_, i_):
    (w_, h_, _, _,) = item_(p_, i_)
    (first_, last_,) = primitives.get(r_, i_, (0, 0,))
    return (i_, w_, h_, first_, last_,)

def lacks_(sorted_, first_, last_):
    return (primitives.bisect(sorted_, last_) <= primitives.bisect(sorted_, (first_ - 1)))

def is_certain_(a_, b_, x_):
    (_, w_, _, first_, last_,) = x_
    return ((last_ <= a_) and (b_ <= (first_ + w_)))

def certain_height_(a_, b_, parts_):
    def f54(p_):
        (_, _, size_, _, _,) = p_
        return size_
    return sum(map(f54, [*filter((lambda x2: is_certain_(a_, b_, x2)), parts_)]))

def room_in_(t_, others_, groups_, a_, b_):
    def f55(g_):
        return certain_height_(a_, b_, g_[0])
    return ((t_ - certain_height_(a_, b_, others_)) - sum(map(f55, groups_)))

def stacks_(rate_, weight_, base_, heights_):
    def f64(top_, next_):
        (h_, w_,) = top_
        return ((h_ + next_), ((w_ + weight_) - (rate_ * next_)),)
    return primitives.scan(f64, base_, heights_)

def records_(floor_, sets_):
    def f70(pat_):
        (best_, y_,) = pat_
        (_, w_,) = y_
        return (best_ < w_)
    def f71(best_, pat_):
        (_, w_,) = pat_
        match (best_ < w_):
            case True:
                return w_
            case False:
                return best_
        raise TypeError('no case fits')
    return [*map((lambda x0: x0[1]), [*filter(f70, [*zip(primitives.scan(f71, floor_, sets_), sets_)])])]

def add_group_(rate_, room_, frontier_, weight_, heights_):
    def f63(pat_):
        (h_, _,) = pat_
        return (h_ <= room_)
    options_ = [*filter(f63, stacks_(rate_, weight_, (0, 0,), heights_))]
    def f65(pat_):
        (_, w_,) = pat_
        return (w_ <= 0)
    match all(map(f65, options_)):
        case True:
            return frontier_
        case False:
            def f66(pat_):
                (a_, b_,) = pat_
                def f67(pat0_):
                    (h_, w_,) = pat0_
                    return ((h_ + a_), (w_ + b_),)
                def f68(pat0_):
                    (h_, _,) = pat0_
                    return ((h_ + a_) <= room_)
                return [*map(f67, [*filter(f68, frontier_)])]
            sets_ = primitives.flat_map(f66, options_)
            def f69(pat_):
                (_, w_,) = pat_
                return (0 - w_)
            return records_(((-1) - (rate_ * room_)), primitives.sort_by((lambda x0: x0[0]), primitives.sort_by(f69, sets_)))
    raise TypeError('no case fits')

def frontier_of_(groups_, rate_, k_, a_, b_, room_, frontier_):
    def f59(frontier0_, pat_):
        (members_, row_,) = pat_
        def f60(p_):
            (_, _, size_, _, _,) = p_
            return size_
        def f61(p_):
            (_, _, size_, _, _,) = p_
            return size_
        def f62(x_):
            return (not is_certain_(a_, b_, x_))
        return add_group_(rate_, room_, frontier0_, primitives.get(row_, k_, 0), [*map(f60, primitives.sort_by(f61, [*filter(f62, members_)]))])
    return primitives.fold_left(f59, groups_, frontier_)

def slot_of_(t_, others_, groups_, rate_, k_, a_, b_):
    room_ = room_in_(t_, others_, groups_, a_, b_)
    def f58(g_):
        return (len([*filter((lambda x2: is_certain_(a_, b_, x2)), g_[0])]) * primitives.get(g_[1], k_, 0))
    base_ = ((rate_ * (room_ + certain_height_(a_, b_, others_))) + sum(map(f58, groups_)))
    frontier_ = primitives.sort_by((lambda x0: x0[0]), frontier_of_(groups_, rate_, k_, a_, b_, room_, [(0, 0,), *()]))
    def f72(pat_):
        (_, gain_,) = pat_
        return (base_ + gain_)
    return (room_, [*map((lambda x0: x0[0]), frontier_)], primitives.scan((lambda x0, x1: max(x0, x1)), base_, [*map(f72, frontier_)]),)

def load_beside_(x_, taken_):
    return primitives.get(x_[2], primitives.bisect(x_[1], (x_[0] - taken_)), 0)

def splits_(left_, right_, spanning_):
    def f77(p_):
        (_, _, size_, _, _,) = p_
        return size_
    height_ = sum(map(f77, spanning_))
    def f78(p_):
        (_, _, size_, _, _,) = p_
        return size_
    def f79(x_):
        return (x_[2] <= left_[0])
    fitting_ = primitives.sort_by(f78, [*filter(f79, spanning_)])
    def f80(p_):
        (_, _, size_, _, _,) = p_
        return size_
    shares_ = primitives.fold_left((lambda x1, x2: add_number_(left_[0], x1, x2)), [*map(f80, fitting_)], (0, primitives.sorted_set([0, *()]),))[1]
    def f81(x_):
        return (load_beside_(left_, x_) + load_beside_(right_, (height_ - x_)))
    def f82(x_):
        return ((height_ - x_) <= right_[0])
    return [*map(f81, [*filter(f82, shares_)])]

def least_mass_(lengths_, row_):
    t_ = tabulate_(stretched_(lengths_, row_))
    def f86(pat_):
        (w_, y_,) = pat_
        (first_, last_,) = y_
        return least_window_(t_, w_, first_, last_)
    return primitives.memo(f86)

def window_of_(x_):
    (_, w_, _, first_, last_,) = x_
    return (w_, (first_, last_,),)

def needed_(lengths_, rates_, others_, groups_):
    by_rate_ = least_mass_(lengths_, rates_)
    def f87(x_):
        return (x_[2] * by_rate_(window_of_(x_)))
    def f88(g_):
        own_ = least_mass_(lengths_, g_[1])
        def f89(x_):
            return own_(window_of_(x_))
        return sum(map(f89, g_[0]))
    return (sum(map(f87, others_)) + sum(map(f88, groups_)))

def overfills_(w_, t_, paired_, lengths_, rates_, others_, groups_):
    m_ = len(lengths_)
    edges_ = sums_(0, lengths_)
    def f51(k_):
        return primitives.get(edges_, k_, 0)
    edge_ = f51
    def f52(pat_):
        (_, w0_, _, first_, last_,) = pat_
        return (last_ < (first_ + w0_))
    sure_ = [*filter(f52, others_)]
    def f53(k_):
        return (room_in_(t_, sure_, groups_, edge_(k_), edge_((k_ + 1))) < 0)
    def f56():
        def f57(k_):
            return slot_of_(t_, sure_, groups_, primitives.get(rates_, k_, 0), k_, edge_(k_), edge_((k_ + 1)))
        all_ = [*map(f57, range(0, m_))]
        def f73(k_):
            return primitives.get(all_, k_, (0, (), (),))
        slot_in_ = f73
        distance_ = (w_ - edge_(paired_))
        def f74(x_):
            return (distance_ <= x_[1])
        wide_ = [*filter(f74, others_)]
        def f75(k_):
            l_ = ((m_ - paired_) + k_)
            def f76(x_):
                return (not (is_certain_(edge_(k_), edge_((k_ + 1)), x_) or is_certain_(edge_(l_), edge_((l_ + 1)), x_)))
            return splits_(slot_in_(k_), slot_in_(l_), [*filter(f76, wide_)])
        in_pair_ = f75
        def f83(k_):
            return (len(in_pair_(k_)) == 0)
        def f84(k_):
            return (primitives.get(lengths_, k_, 0) * max([0, *in_pair_(k_)]))
        def f85(k_):
            return (primitives.get(lengths_, k_, 0) * load_beside_(slot_in_(k_), 0))
        return (any(map(f83, range(0, paired_))) or ((sum(map(f84, range(0, paired_))) + sum(map(f85, range(paired_, (m_ - paired_))))) < needed_(lengths_, rates_, others_, groups_)))
    return (any(map(f53, range(0, m_))) or f56())

def count_rule_(p_, r_, lengths_, rates_, groups_, weights_, bounds_, paired_):
    rows_ = [*zip(groups_, weights_)]
    grouped_ = primitives.flat_map((lambda x0: x0[0]), rows_)
    def f47(g_):
        return is_row_(lengths_, g_[1])
    def f48():
        r0_ = narrowed_(r_, bounds_)
        sorted_ = primitives.sorted_set(grouped_)
        def f49(i_):
            return lacks_(sorted_, i_, i_)
        def f50(g_):
            return ([*map((lambda x2: part_of_(p_, r0_, x2)), g_[0])], g_[1],)
        return (some_range_is_empty_(r0_) or overfills_(p_[0], p_[1], paired_, lengths_, rates_, [*map((lambda x2: part_of_(p_, r0_, x2)), [*filter(f49, numbers_(p_))])], [*map(f50, rows_)]))
    return (((((((((1 <= len(lengths_)) and (len(weights_) == len(groups_))) and name_tasks_(p_, bounds_)) and cuts_(lengths_, p_[0])) and can_pair_(lengths_, paired_)) and is_row_(lengths_, rates_)) and all(map(f47, rows_))) and are_distinct_tasks_(p_, grouped_)) and f48())

def overload_rule_(p_, first_, last_, members_):
    (_, t_, ts_,) = p_
    def f90(i_):
        (_, height_, _, _,) = primitives.get(ts_, i_, no_task_)
        return height_
    return ((are_distinct_tasks_(p_, members_) and (first_ <= last_)) and (t_ < sum(map(f90, members_))))

def propagate_(r_, nogood_):
    def f92(pat_):
        (i_, a_, b_,) = pat_
        (first_, last_,) = primitives.get(r_, i_, (0, 0,))
        return ((first_ < a_) or (b_ < last_))
    undecided_ = [*filter(f92, nogood_)]
    match (len(undecided_) == 1):
        case True:
            (i_, a_, b_,) = primitives.get(undecided_, 0, (0, 0, 0,))
            (first_, last_,) = primitives.get(r_, i_, (0, 0,))
            return ('Write', i_, (((b_ + 1), last_,) if ((a_ <= first_) and (first_ <= b_)) else ((first_, (a_ - 1),) if ((a_ <= last_) and (last_ <= b_)) else (first_, last_,))),)
        case False:
            return ('Stop', (len(undecided_) == 0),)
    raise TypeError('no case fits')

def propagation_rule_(p_, r_, nogoods_, number_, bounds_, hints_):
    def f91(r0_, hint_):
        match ((0 <= hint_) and (hint_ < number_)):
            case True:
                return propagate_(r0_, primitives.get(nogoods_, hint_, ()))
            case False:
                return ('Stop', False,)
        raise TypeError('no case fits')
    return (name_tasks_(p_, bounds_) and primitives.revise(f91, narrowed_(r_, bounds_), hints_)[1])

def gap_rule_(p_, starts_, i_, first_, last_):
    return (is_task_(p_, i_) and lacks_(starts_, first_, last_))

def same_task_(a_, b_):
    return ((((a_[0] == b_[0]) and (a_[1] == b_[1])) and (a_[2] == b_[2])) and (a_[3] == b_[3]))

def twin_rule_(p_, earlier_, later_):
    return ((((0 <= earlier_) and (earlier_ < later_)) and (later_ < count_(p_))) and same_task_(item_(p_, earlier_), item_(p_, later_)))

def mirror_rule_(p_):
    def f93(t_):
        return ((t_[2] + t_[3]) == p_[0])
    return (is_task_(p_, 0) and all(map(f93, p_[2])))

def follows_(p_, r_, starts_, nogoods_, number_, x_):
    match x_:
        case ('TallTaskStep', i_,):
            return tall_task_rule_(p_, i_)
        case ('MeasureStep', time_, levels_, bounds_,):
            return measure_rule_(p_, r_, time_, levels_, bounds_)
        case ('CountStep', lengths_, rates_, groups_, weights_, bounds_, paired_,):
            return count_rule_(p_, r_, lengths_, rates_, groups_, weights_, bounds_, paired_)
        case ('OverloadStep', first_, last_, members_,):
            return overload_rule_(p_, first_, last_, members_)
        case ('PropagationStep', bounds_, hints_,):
            return propagation_rule_(p_, r_, nogoods_, number_, bounds_, hints_)
        case ('GapStep', i_, first_, last_,):
            return gap_rule_(p_, starts_, i_, first_, last_)
        case ('TwinStep', earlier_, later_, _,):
            return twin_rule_(p_, earlier_, later_)
        case ('MirrorStep',):
            return mirror_rule_(p_)
    raise TypeError('no case fits')

def check_steps_(p_, xs_):
    r_ = windows_(p_)
    starts_ = (pushed_starts_(p_) if any(map((lambda x0: is_gap_(x0)), xs_)) else ())
    def f29(x_):
        return nogood_of_(p_, x_)
    nogoods_ = [*map(f29, xs_)]
    def f31(k_):
        return (not follows_(p_, r_, starts_, nogoods_, k_, primitives.get(xs_, k_, ('MirrorStep',))))
    match primitives.find(f31, range(0, len(xs_))):
        case ('Some', k_,):
            return ('BadStep', k_,)
        case ('None',):
            match ((1 <= len(xs_)) and (len(primitives.get(nogoods_, (len(xs_) - 1), ())) == 0)):
                case True:
                    return ('Accepted',)
                case False:
                    return ('BadEnding',)
            raise TypeError('no case fits')
    raise TypeError('no case fits')

def check_refutation_(i_, f_):
    p_ = (i_[0], f_[0], i_[1],)
    def f7():
        match f_[2]:
            case ('Some', l_,):
                return l_
            case ('None',):
                return numbers_(p_)
        raise TypeError('no case fits')
    chosen_ = f7()
    match (not ((0 <= f_[0]) and can_round_(p_, chosen_, f_[3], f_[4]))):
        case True:
            return ('BadRelaxation',)
        case False:
            p0_ = rounded_(p_, chosen_, f_[3], f_[4])
            match (not can_pin_(p0_, f_[5])):
                case True:
                    return ('BadRelaxation',)
                case False:
                    p1_ = pin_(p0_, f_[5])
                    match (not can_bundle_(p1_, f_[6])):
                        case True:
                            return ('BadRelaxation',)
                        case False:
                            return check_steps_(bundled_(p1_, f_[6]), f_[1])
                    raise TypeError('no case fits')
            raise TypeError('no case fits')
    raise TypeError('no case fits')

def check_bound_(c_, proof_):
    match proof_:
        case ('Some', f_,):
            match (c_[3] <= (f_[0] + 1)):
                case True:
                    return check_refutation_(c_[0], f_)
                case False:
                    return ('BadBound',)
            raise TypeError('no case fits')
        case ('None',):
            match (c_[3] <= 0):
                case True:
                    return ('Accepted',)
                case False:
                    return ('BadBound',)
            raise TypeError('no case fits')
    raise TypeError('no case fits')

def guarantee_is_kept_(c_):
    match c_[4]:
        case ('Some', p_,):
            (numerator_, denominator_,) = p_
            return (((1 <= denominator_) and (denominator_ <= numerator_)) and ((c_[2] * denominator_) <= (numerator_ * c_[3])))
        case ('None',):
            return True
    raise TypeError('no case fits')

def check_(c_, proof_):
    match (not instance_is_valid_(c_[0])):
        case True:
            return ('BadInstance',)
        case False:
            match (not starts_are_allowed_(c_[0], c_[1])):
                case True:
                    return ('BadStarts',)
                case False:
                    match (not (peak_of_(c_[0], c_[1]) == c_[2])):
                        case True:
                            return ('BadPeak',)
                        case False:
                            match check_bound_(c_, proof_):
                                case ('Accepted',):
                                    match guarantee_is_kept_(c_):
                                        case True:
                                            return ('Accepted',)
                                        case False:
                                            return ('BadGuarantee',)
                                    raise TypeError('no case fits')
                                case ('BadInstance',):
                                    return ('BadInstance',)
                                case ('BadStarts',):
                                    return ('BadStarts',)
                                case ('BadPeak',):
                                    return ('BadPeak',)
                                case ('BadBound',):
                                    return ('BadBound',)
                                case ('BadGuarantee',):
                                    return ('BadGuarantee',)
                                case ('BadRelaxation',):
                                    return ('BadRelaxation',)
                                case ('BadStep', number_,):
                                    return ('BadStep', number_,)
                                case ('BadEnding',):
                                    return ('BadEnding',)
                            raise TypeError('no case fits')
                    raise TypeError('no case fits')
            raise TypeError('no case fits')
    raise TypeError('no case fits')

def check_alone_(i_, f_):
    match instance_is_valid_(i_):
        case True:
            return check_refutation_(i_, f_)
        case False:
            return ('BadInstance',)
    raise TypeError('no case fits')
