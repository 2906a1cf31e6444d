"""Wrong results that other generators have given, checked on both compilers with optimisation."""

import itertools

from support import COMPILERS, TOOL, WARNINGS, Case, call, main, step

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

# At -O3, GCC 12 finds an uninitialised optional in each. The smallest change can hide that.
EMPTY_OPTIONALS = [
    ("nil\nnil\nnil\n", '''
same x:z>y;x
latest rounds:n fresh:O b shown:O b>_;<=rounds 0 (prnt shown);latest (-rounds 1) fresh fresh
start a:n c:n s:t ns:L n>_;q=latest 2 (same nil) nil;prnt q
'''),
    ("nil\nnil\n", '''
first xs:O (L n) y:n k:n>O (L n);k=-k (-2);([xs, [k, k]]).0
dropped rounds:n xs:O (L n) k:n>O (L n);<=rounds 0 (first (prnt xs) k (-2));dropped (-rounds 1) nil rounds
start a:n c:n s:t ns:L n>_;item=dropped 2 ns 2
'''),
    ("[3]\n", '''
boxed x:_>_;=x "never" 0;=x "not ever" true;x
pick zs:L n m:n>L n;(hd [false, false]){x=zs;x};?{l v:{zs=(prnt zs);m};_:{m}};?(boxed m){l v:{zs};n v:{zs};_:{zs}}
start a:n c:n s:t ns:L n>_;pick ns a
'''),
    (("[9007199254740992, false]\n" * 4 + "nil\n") * 3 + "nil\nnil\n", '''
shown rounds:n last:O n>O n;<=rounds 0 last;@i -2..2{prnt [9007199254740992, false]};shown (-rounds 1) (prnt last)
start a:n c:n s:t ns:L n>_;y=shown 3 nil;prnt y
'''),
    ("2\n2\n", '''
chosen fresh:O n k:n old:O n>O n;?k{1:{old=fresh;old};0:{prnt (prnt nil);old};_:{fresh}}
start a:n c:n s:t ns:L n>_;q=chosen c a nil;prnt q
'''),
    ("false\nfalse\n", '''
folded rounds:n g:O b>O b;<=rounds 0 (fld (q:O b r:R n t>O b;false) [~1, ^"", ~0] g);folded (-rounds 1) g
start a:n c:n s:t ns:L n>_;q=folded 3 nil;prnt q
'''),
    ("[3]\n2\n[3]\n1\n[10, 0, 1, 2, 2, 1, 1]\n", '''
boxed x:_>_;=x "never" 0;=x "not ever" true;x
grown rounds:n v:O (L n) u:L n>O (L n);<=rounds 0 u;grown (-rounds 1) (prnt v) (+(+=u (prnt rounds)) [(boxed rounds)])
start a:n c:n s:t ns:L n>_;grown 2 ns [10, 0, (boxed a)]
'''),
]

# Only GCC's own folding finds that these never return.
FAULTING_BASE_CASES = '''
broken k:n>n;/k 0
direct k:n>n;<=k 0 (/k 0);+1 (direct (-k 1))
indirect k:n>n;<=k 0 (broken k);+1 (indirect (-k 1))
down k:n>n;<=k 0 (broken k);+1 (up (-k 1))
up k:n>n;+2 (down k)
'''

# Doubling 3 never gives 1. Whatever ends these gives the same answer, so C++ could skip to it.
ENDLESS = """
left x:n>n;=x 1 7;right *x 2
right x:n>n;=x 1 7;left *x 2
nested x:n>n;=x 1 7;y=nested *x 2;7
named x:n>n;=x 1 7;y=named *x 2;y
unread x:n>n;y=nested x;7
looped x:n>n;wh !=x 1{x=*x 2};7
"""

OPPOSITES = """
type lamp{on:b}
start x:b>L b;p=lamp on:x;k=0;wh &x !x{k=+k 1};[(|x !x) (&!x x) (|p.on !p.on) (|(=x true) (=x false)) (=k 0)]
"""


class Results(Case):
    def run_on_both(self, *words, program=PROGRAM, flags=()):
        self.write("p.ilo", program)
        command = [TOOL, "run", "p.ilo", "--text", "--no-hints", *words]
        env = {"CXXFLAGS": " ".join(flags)}
        first, second = (call(command, self.folder, 200, {"CXX": cxx, **env}) for cxx in COMPILERS)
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

    def test_endless_code_gives_no_answer(self):
        self.write("p.ilo", ENDLESS)
        for cxx, checks in itertools.product(COMPILERS, ("", "-UILO_NO_STACK_CHECKS")):
            step([TOOL, "build", "p.ilo", "-o", "p"], self.folder, {"CXX": cxx, "CXXFLAGS": checks})
            for function in ("left", "nested", "named", "unread", "looped"):
                with self.subTest(cxx=cxx, checks=checks, function=function):
                    self.assertEqual(call(["./p", function, "1"], self.folder).out, "7\n")
                    self.assertEqual(call(["timeout", "0.3", "./p", function, "3"], self.folder).out, "")

    def test_a_value_and_its_negation_draw_no_warning(self):
        done = self.run_on_both("start", "false", program=OPPOSITES, flags=WARNINGS)
        self.assertEqual(done, (0, "[true, false, true, true, true]\n", ""))

    def test_an_empty_optional_draws_no_warning(self):
        for printed, program in EMPTY_OPTIONALS:
            done = self.run_on_both("start", "1", "2", "s", "[3]", program=program, flags=WARNINGS)
            self.assertEqual(done, (0, printed, ""))

    def test_a_base_case_that_always_faults_draws_no_warning(self):
        for checks in ("", "-UILO_NO_STACK_CHECKS"):
            done = self.run_on_both("up", "3", program=FAULTING_BASE_CASES, flags=[*WARNINGS, checks])
            self.assert_fails(done, 1, "ILO-R003")

    def test_deep_json_is_an_err(self):
        self.assertIn("deeper than 127", self.run_on_both("deep-json").out)


if __name__ == "__main__":
    main()
