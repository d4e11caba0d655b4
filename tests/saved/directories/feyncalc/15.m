(* For FeynCalc, at general Nc, TR = 1/2. *)
projector["15"] = (1/(SUNN + 1)*(
  - SUNTF[{g2,g4},q1,q3]
  + (SUNN + 1)*SUNFDelta[q1,q3]*SUNTrace[SUNT[g2,g4]]
  + (SUNN + 1)*SUNTF[{g4,g2},q1,q3]
));
