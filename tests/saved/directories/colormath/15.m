(* For ColorMath, at general Nc. *)
projector["15"] = (1/(2*TR*(Nc + 1))*(
  - t[{g2,g4},q1,q3]
  + (Nc + 1)*delta[q1,q3]*o[{g2,g4}]
  + (Nc + 1)*t[{g4,g2},q1,q3]
));
