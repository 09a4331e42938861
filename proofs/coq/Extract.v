(** Writes the checker as JSON, for translate.py. Each line below is trusted: it says which Python
    stands for a Coq function. A pattern with braces is filled with the arguments, and a name is
    that of a function in dspcert/verified/primitives.py. *)

From Coq Require Extraction.
Require Import Checker.

Extraction Language JSON.
Unset Extraction Optimize.
Unset Extraction AutoInline.

Extract Inlined Constant Z.add => "({} + {})".
Extract Inlined Constant Z.sub => "({} - {})".
Extract Inlined Constant Z.mul => "({} * {})".
Extract Inlined Constant Z.eqb => "({} == {})".
Extract Inlined Constant Z.leb => "({} <= {})".
Extract Inlined Constant Z.ltb => "({} < {})".
Extract Inlined Constant Z.min => "min({}, {})".
Extract Inlined Constant Z.max => "max({}, {})".
Extract Inlined Constant andb => "({} and {})".
Extract Inlined Constant orb => "({} or {})".
Extract Inlined Constant negb => "(not {})".
Extract Inlined Constant fst => "{}[0]".
Extract Inlined Constant snd => "{}[1]".
Extract Inlined Constant len => "len({})".
Extract Inlined Constant app => "[*{}, *{}]".
Extract Inlined Constant map => "[*map({}, {})]".
Extract Inlined Constant filter => "[*filter({}, {})]".
Extract Inlined Constant combine => "[*zip({}, {})]".
Extract Inlined Constant forallb => "all(map({}, {}))".
Extract Inlined Constant existsb => "any(map({}, {}))".
Extract Inlined Constant total => "sum(map({}, {}))".
Extract Inlined Constant interval => "range({}, {})".
Extract Inlined Constant least => "min([{}, *{}])".
Extract Inlined Constant greatest => "max([{}, *{}])".

Extract Inlined Constant Z.div => "primitives.divide({}, {})".
Extract Inlined Constant get => "primitives.get({}, {}, {})".
Extract Inlined Constant find => "primitives.find({}, {})".
Extract Inlined Constant flat_map => "primitives.flat_map({}, {})".
Extract Inlined Constant fold_left => "primitives.fold_left({}, {}, {})".
Extract Inlined Constant scan => "primitives.scan({}, {}, {})".
Extract Inlined Constant sort_by => "primitives.sort_by({}, {})".
Extract Inlined Constant sorted_set => "primitives.sorted_set({})".
Extract Inlined Constant bisect => "primitives.bisect({}, {})".
Extract Inlined Constant revise => "primitives.revise({}, {}, {})".
Extract Inlined Constant memo => "primitives.memo({})".

Extraction "checker.json" check check_alone.
