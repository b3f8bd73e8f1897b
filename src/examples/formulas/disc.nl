g3 1 1 0	# The point of a half disc that is nearest to (2, 1), as a modelling tool writes it
 2 2 1 0 0
 1 1
 0 0
 2 2 2
 0 0 0 1
 0 0 0 0 0
 4 2
 0 0
 0 0 0 0 0
C0
o0
o5
v0
n2
o5
v1
n2
C1
n0
O0 0
o0
o5
o0
v0
n-2
n2
o5
o0
v1
n-1
n2
r
1 1
1 0
b
3
3
k1
2
J0 2
0 0
1 0
J1 2
0 1
1 -1
G0 2
0 0
1 0
