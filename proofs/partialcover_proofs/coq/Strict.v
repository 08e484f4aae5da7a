(** Loaded before each file of a build, so that no proof relies on a name that Coq made up. *)

Local Set Mangle Names.

(** In Coq 8.16, [lra] itself relies on three. This is the same step with names of its own.
    Importing Lqa undoes it, so a file imports the development's files after Coq's. *)
From Coq Require Lqa.
Local Ltac Lqa.rchange ::=
  let witness := fresh in let values := fresh in let formula := fresh in
  intros witness values formula;
  change (Tauto.eval_bf
    (QMicromega.Qeval_formula (VarMap.find (QArith_base.Qmake BinNums.Z0 BinNums.xH) values))
    formula);
  apply (QMicromega.QTautoChecker_sound formula witness).
