(** The checker's loops. The rest of it has no recursion and never takes a list apart.

    Extraction replaces these, and a few list functions of Coq's library, by the Python functions
    of the same names in dspcert/verified/primitives.py. Each pair must agree on all arguments. *)

Require Export Problem.

Definition len {A} (l : list A) : Z := Z.of_nat (length l).

Fixpoint get {A} (l : list A) (i : Z) (default : A) : A :=
  match l with
  | [] => default
  | x :: rest => if i =? 0 then x else get rest (i - 1) default
  end.

Fixpoint count_up (first : Z) (n : nat) : list Z :=
  match n with O => [] | S n => first :: count_up (first + 1) n end.

(** [first], ..., [stop - 1]. *)
Definition interval (first stop : Z) : list Z := count_up first (Z.to_nat (stop - first)).

Fixpoint total {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => f x + total f rest end.

Definition least (first : Z) (others : list Z) : Z := fold_right Z.min first others.

Definition greatest (first : Z) (others : list Z) : Z := fold_right Z.max first others.

(** Every value that a fold goes through, from the first to the last. *)
Fixpoint scan {A B} (f : B -> A -> B) (first : B) (l : list A) : list B :=
  first :: match l with [] => [] | x :: rest => scan f (f first x) rest end.

Fixpoint insert {A} (key : A -> Z) (x : A) (l : list A) : list A :=
  match l with
  | [] => [x]
  | y :: rest => if key x <=? key y then x :: l else y :: insert key x rest
  end.

(** Stable, as Python's sort is. *)
Definition sort_by {A} (key : A -> Z) (l : list A) : list A := fold_right (insert key) [] l.

Fixpoint squeeze (l : list Z) : list Z :=
  match l with
  | x :: (y :: _) as rest => if x =? y then squeeze rest else x :: squeeze rest
  | _ => l
  end.

(** In rising order, and each number once. *)
Definition sorted_set (l : list Z) : list Z := squeeze (sort_by (fun x => x) l).

Fixpoint halve (fuel : nat) (l : list Z) (x low high : Z) : Z :=
  match fuel with
  | O => low
  | S fuel =>
      let middle := (low + high) / 2 in
      if high <=? low then low
      else if x <? get l middle 0 then halve fuel l x low middle
      else halve fuel l x (middle + 1) high
  end.

(** In a sorted list, how many numbers are at most [x]. *)
Definition bisect (l : list Z) (x : Z) : Z := halve (length l) l x 0 (len l).

Fixpoint put {A} (l : list A) (i : Z) (value : A) : list A :=
  match l with
  | [] => []
  | x :: rest => if i =? 0 then value :: rest else x :: put rest (i - 1) value
  end.

Inductive action := Write (place : Z) (value : Z * Z) | Stop (outcome : bool).

(** Each item changes one place of a table, or ends the loop. An action cannot hold the table, so
    Python may change its own copy in place. *)
Fixpoint revise {A} (f : list (Z * Z) -> A -> action) (table : list (Z * Z)) (items : list A)
    : list (Z * Z) * bool :=
  match items with
  | [] => (table, false)
  | x :: rest =>
      match f table x with
      | Write i value => revise f (put table i value) rest
      | Stop outcome => (table, outcome)
      end
  end.

(** Python remembers the values. *)
Definition memo {A} (f : A -> Z) : A -> Z := f.
