(* Runs the extracted Coq model on a list of instances, and prints each trace as a line of JSON. *)

open Model

let rec of_nat = function O -> 0 | S n -> 1 + of_nat n

let rec to_positive n =
  if n = 1 then XH else if n mod 2 = 0 then XO (to_positive (n / 2)) else XI (to_positive (n / 2))

let rec of_positive = function XH -> 1 | XO p -> 2 * of_positive p | XI p -> 1 + 2 * of_positive p
let of_z = function Z0 -> 0 | Zpos p -> of_positive p | Zneg p -> -of_positive p

(* Reading. Nothing that is read is negative, and a list begins with its length. *)

let read_int () = Scanf.scanf " %d" Fun.id
let read_list read = Array.to_list (Array.init (read_int ()) (fun _ -> read ()))
let read_index () = match read_int () with 0 -> N0 | n -> Npos (to_positive n)

let read_rational () =
  Scanf.scanf " %d/%d" (fun n d ->
      { qnum = (if n = 0 then Z0 else Zpos (to_positive n)); qden = to_positive d })

let read_instance () =
  let profits = read_list read_rational in
  let costs = read_list read_rational in
  let members = read_list (fun () -> read_list read_index) in
  listed profits costs members (read_rational ()) [] []

(* Writing. *)

let text = Printf.sprintf "%S"
let items parts = "[" ^ String.concat "," parts ^ "]"
let each show values = items (List.map show values)
let fields pairs = "{" ^ String.concat "," (List.map (fun (k, v) -> text k ^ ":" ^ v) pairs) ^ "}"
let optional show = function Some value -> show value | None -> "null"
let index j = string_of_int (of_nat j)

let rational q =
  match qred q with
  | { qnum; qden = XH } -> text (string_of_int (of_z qnum))
  | { qnum; qden } -> text (Printf.sprintf "%d/%d" (of_z qnum) (of_positive qden))

let procedure = function Increase -> "increase" | Decrease -> "decrease"

let outcome = function
  | Finish -> "finish"
  | Descend -> "descend"
  | SplitExact -> "split-exact"
  | SplitIncrease -> "split-increase"
  | SplitDecrease -> "split-decrease"

let trace instance run =
  let members choice = List.filter choice (sets instance) in
  let solution d =
    items [ each index (members d); rational (cost instance d); rational (profit instance d) ]
  in
  let dual part answer = each (fun i -> rational (part (answer.duals i))) (elements instance) in
  let runs = [ run.answer_of; run.below_of; run.above_of ] in
  let graph = merger_graph instance run.below_of run.above_of in
  let vertex j =
    let subtree_benefit = delta instance graph j run.below_of.cover in
    items
      [ index j; each index (graph.children j); rational (graph.benefit j);
        rational subtree_benefit ]
  in
  let call (request, step) =
    items
      [ text (procedure request.called); index request.vertex; solution request.entry;
        text (outcome step.branch); optional solution step.found ]
  in
  fields
    [ ("multiplier", rational run.answer_of.multiplier);
      ("duals", each (dual (fun y -> y.value)) runs);
      ("slopes", each (dual (fun y -> y.slope)) runs);
      ("covers", each (fun answer -> solution answer.cover) runs);
      ("lp value", rational run.lp_value);
      ("roots", each index graph.roots);
      ("vertices", each vertex (members (is_vertex run.below_of run.above_of)));
      ("calls", each call run.merged_of.calls);
      ("cover", each index (members run.merged_of.merged_cover)) ]

(* An instance is followed by a list: of the threshold to use, or empty to search for one. *)
let () =
  for _ = 1 to read_int () do
    let instance = read_instance () in
    let run =
      match read_list read_rational with
      | [] -> solve instance
      | given :: _ -> solve_at instance given
    in
    print_endline (optional (trace instance) run)
  done
