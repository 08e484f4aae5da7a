(* Reads problems and certificates as extracted.py writes them, and prints a line for each pair:
   the extracted checker's verdicts, as 1 and 0. The lets fix the order of reading. *)

let input = Scanf.Scanning.open_in Sys.argv.(1)
let word () = Scanf.bscanf input " %s" Fun.id
let integer () = Z.of_string_base 16 (word ())
let count () = Z.to_int (integer ())

open Checker

let pair first second () = let x = first () in let y = second () in (x, y)
let list item () = Array.to_list (Array.init (count ()) (fun _ -> item ()))
let option item = if word () = "none" then None else Some (item ())
let number () = let qnum, qden = pair integer integer () in { qnum; qden }
let places = list integer
let listing = pair places places

let vector = list (pair integer number)
let combination () = let of_rows, of_cuts = pair vector vector () in { of_rows; of_cuts }
let dual () = let multiplier, weights = pair number combination () in { multiplier; weights }

let one_of kinds () = List.assoc (word ()) kinds ()

(* Extraction gives the name Leaf to the library's maps. *)
let tree leaf =
  list (one_of [ ("branch", fun () -> Branch (integer ())); ("leaf", fun () -> Leaf0 (leaf ())) ])

let bound = one_of [ ("dual", fun () -> Dual (dual ())); ("unreachable", fun () -> Unreachable) ]

let lemma () =
  let (on_sets, on_elements), right_side = pair (pair vector vector) number () in
  By_cases ({ on_sets; on_elements; right_side }, tree combination ())

let cut = one_of [ ("rounded", fun () -> Rounded (combination ())); ("lemma", lemma) ]

let status () =
  List.assoc (word ()) [ ("optimal", Optimal); ("bounded", Bounded); ("infeasible", Infeasible) ]

let problem () =
  let profits = list number () in
  let costs = list number () in
  let members = list places () in
  let goal = number () in
  let budget = option number in
  let include0, exclude = listing () in
  { profits; costs; members; goal; budget; include0; exclude }

let certificate () =
  let claimed_target = option number in
  let claimed_budget = option number in
  let claimed_include = option places in
  let claimed_exclude = option places in
  let claimed_reachable_profit = option number in
  let claimed_cover = option places in
  let claimed_cost = option number in
  let claimed_profit = option number in
  let claimed_order = option listing in
  let claimed_cycle = option listing in
  let claimed_dual = option dual in
  let claimed_lp_bound = option number in
  let claimed_lp_covers = option listing in
  let claimed_alpha = option number in
  let claimed_prize_collecting_cover = option places in
  let claimed_merge_cover = option places in
  let claimed_cuts = option (list cut) in
  let claimed_branch_tree = option (tree bound) in
  let claimed_lower_bound = option number in
  let claimed_upper_bound = option number in
  let claimed_ratio = option number in
  let claimed_status = option status in
  { claimed_target; claimed_budget; claimed_include; claimed_exclude; claimed_reachable_profit;
    claimed_cover; claimed_cost; claimed_profit; claimed_order; claimed_cycle; claimed_dual;
    claimed_lp_bound; claimed_lp_covers; claimed_alpha; claimed_prize_collecting_cover;
    claimed_merge_cover; claimed_cuts; claimed_branch_tree; claimed_lower_bound;
    claimed_upper_bound; claimed_ratio; claimed_status }

let () =
  while word () = "case" do
    let p, c = pair problem certificate () in
    List.iter (fun passed -> print_char (if passed then '1' else '0')) (verdicts p c);
    print_newline ()
  done
