"""Wrong results that other generators have given, checked on both compilers with optimisation."""

from support import COMPILERS, TOOL, Case, call, main

PROGRAM = r'''
type pair{a:n;b:n}
second a:n b:n>n;b
step k:n>R n t;prnt k;>k 2 ^"stop";~k
order>n
  x=second (prnt 1) (prnt 2)
  y=-(prnt 3) (prnt 4)
  zs=[(prnt 5) (prnt 6)]
  p=pair b:(prnt 7) a:(prnt 8)
  ++x y +(len zs) p.a
early>R n t;~second (step! 3) (step! 1)
faults k:n>n;second (at [1] +k 5) (/1 k)

grown xs:L n>n;len +=xs 0
last-uses>L n
  a=range 0 3
  b=range 0 3
  c=range 0 3
  d=range 0 3
  out=[]
  @i 0..2{out=+=out (grown a)}
  k=0
  wh <k 2{k=+k 1;out=+=out (grown b)}
  wh <k (grown c){k=+k 1;out=+=out k}
  +out (map (x:n>n;+x (grown d)) [0 0])

endless k:n>n;+1 (endless +k 1)
deep-json>t;r=jpar (padl "" 100000 "[");?r{~_:"parsed";^e:e}
'''


class Results(Case):
    def run_on_both(self, *words):
        self.write("p.ilo", PROGRAM)
        command = [TOOL, "run", "p.ilo", "--text", "--no-hints", *words]
        first, second = (call(command, self.folder, 200, {"CXX": cxx, "CXXFLAGS": ""}) for cxx in COMPILERS)
        self.assertEqual(first, second)
        return first

    def test_evaluation_goes_left_to_right(self):
        self.assertEqual(self.run_on_both("order").out.split(), [*"12345678", "11"])
        self.assertEqual(self.run_on_both("early"), (1, "3\n", "^stop\n"))
        self.assert_fails(self.run_on_both("faults", "0"), 1, "ILO-R009")

    def test_a_last_use_in_a_loop_is_not_moved(self):
        self.assertEqual(self.run_on_both("last-uses").out, "[4, 4, 4, 4, 3, 4, 4, 4]\n")

    def test_endless_recursion_is_reported(self):
        self.assertIn("ILO-R015", self.run_on_both("endless", "0").err)

    def test_deep_json_is_an_err(self):
        self.assertIn("deeper than 127", self.run_on_both("deep-json").out)


if __name__ == "__main__":
    main()
