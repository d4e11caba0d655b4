* At general Nc. As in color.h, NR is Nc and I2R is TR.
* rat(a,b) is a/b. FORM leaves sqrt_ unevaluated.
Symbols NR, NA, I2R;
Tensors T, cOlTr(cyclic);
CFunction rat;
PolyRatFun rat;
Index q1=NR;
Index g2=NA;
Index q3=NR;
Index g4=NA;
Local [P(15)] = 1/I2R*rat(1,2*NR + 2)*(
  - T(q1,q3,g2,g4)
  + (NR + 1)*d_(q1,q3)*cOlTr(g2,g4)
  + (NR + 1)*T(q1,q3,g4,g2)
);
.sort
