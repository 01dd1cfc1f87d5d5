\ Safety-stock placement: A foundry that melts its own scrap
\ Formulation: layered, with piecewise-linear square roots.
\ Service-time limit: each stage's own.
\ SI_<stage> and S_<stage> are the inbound and outbound service times, in time steps of 1.
\ The objective is the exact cost of every plan.
Minimize
 cost: + 0 SI_melt + 0 S_melt + 0 SI_cast + 0 S_cast + 169.7056274847714 w0s0b0_melt + 172.33687939614086 w0s0b1_melt
   + 174.92855684535903 w0s0b2_melt + 123.69316876852983 w0s1b1_melt + 127.27922061357856 w0s1b2_melt
   + 42.42640687119285 w0s2b2_melt + 192.09372712298546 w1s0b0_melt + 207.84609690826528 w1s0b1_melt + 210 w1s0b2_melt
   + 169.7056274847714 w1s1b1_melt + 172.33687939614086 w1s1b2_melt + 123.69316876852983 w1s2b2_melt + 212.13203435596427 w2s0b0_melt
   + 226.4950330581225 w2s0b1_melt + 240 w2s0b2_melt + 192.09372712298546 w2s1b1_melt + 207.84609690826528 w2s1b2_melt
   + 169.7056274847714 w2s2b2_melt + 200 w0s0_cast + 282.842712474619 w1s0_cast + 346.41016151377545 w2s0_cast
   + 0 one_a4df8867
Subject To
 sumSI_melt: + SI_melt - SIge1_melt - SIge2_melt = 0
 sumS_melt: + S_melt - Sge1_melt - Sge2_melt = 0
 sumSI_cast: + SI_cast - SIge1_cast - SIge2_cast = 0
 sumS_cast: + S_cast = 0
 tieSIis0_melt: + SIge1_melt + w0s0b0_melt + w0s0b1_melt + w0s0b2_melt + w0s1b1_melt + w0s1b2_melt + w0s2b2_melt
   = 1
 tieSIis1_melt: - SIge1_melt + SIge2_melt + w1s0b0_melt + w1s0b1_melt + w1s0b2_melt + w1s1b1_melt + w1s1b2_melt
   + w1s2b2_melt = 0
 tieSIis2_melt: - SIge2_melt + w2s0b0_melt + w2s0b1_melt + w2s0b2_melt + w2s1b1_melt + w2s1b2_melt + w2s2b2_melt
   = 0
 tieSis0_melt: + Sge1_melt + w0s0b0_melt + w0s0b1_melt + w0s0b2_melt + w1s0b0_melt + w1s0b1_melt + w1s0b2_melt
   + w2s0b0_melt + w2s0b1_melt + w2s0b2_melt = 1
 tieSis1_melt: - Sge1_melt + Sge2_melt + w0s1b1_melt + w0s1b2_melt + w1s1b1_melt + w1s1b2_melt + w2s1b1_melt
   + w2s1b2_melt = 0
 tieSis2_melt: - Sge2_melt + w0s2b2_melt + w1s2b2_melt + w2s2b2_melt = 0
 tieB1is0_melt: + SIge1_cast + w0s0b0_melt + w1s0b0_melt + w2s0b0_melt = 1
 tieB1is1_melt: - SIge1_cast + SIge2_cast + w0s0b1_melt + w0s1b1_melt + w1s0b1_melt + w1s1b1_melt + w2s0b1_melt
   + w2s1b1_melt = 0
 tieB1is2_melt: - SIge2_cast + w0s0b2_melt + w0s1b2_melt + w0s2b2_melt + w1s0b2_melt + w1s1b2_melt + w1s2b2_melt
   + w2s0b2_melt + w2s1b2_melt + w2s2b2_melt = 0
 tieSIis0_cast: + SIge1_cast + w0s0_cast = 1
 tieSIis1_cast: - SIge1_cast + SIge2_cast + w1s0_cast = 0
 tieSIis2_cast: - SIge2_cast + w2s0_cast = 0
 tieSis0_cast: + w0s0_cast + w1s0_cast + w2s0_cast = 1
 arc1_melt__cast: - Sge1_melt + SIge1_cast >= 0
 arc2_melt__cast: - Sge2_melt + SIge2_cast >= 0
Bounds
 0 <= SI_melt <= 2
 0 <= S_melt <= 2
 0 <= SI_cast <= 2
 0 <= S_cast <= 0
 0 <= w0s0b0_melt <= 1
 0 <= w0s0b1_melt <= 1
 0 <= w0s0b2_melt <= 1
 0 <= w0s1b1_melt <= 1
 0 <= w0s1b2_melt <= 1
 0 <= w0s2b2_melt <= 1
 0 <= w1s0b0_melt <= 1
 0 <= w1s0b1_melt <= 1
 0 <= w1s0b2_melt <= 1
 0 <= w1s1b1_melt <= 1
 0 <= w1s1b2_melt <= 1
 0 <= w1s2b2_melt <= 1
 0 <= w2s0b0_melt <= 1
 0 <= w2s0b1_melt <= 1
 0 <= w2s0b2_melt <= 1
 0 <= w2s1b1_melt <= 1
 0 <= w2s1b2_melt <= 1
 0 <= w2s2b2_melt <= 1
 0 <= w0s0_cast <= 1
 0 <= w1s0_cast <= 1
 0 <= w2s0_cast <= 1
 1 <= one_a4df8867 <= 1
Generals
 SI_melt
 S_melt
 SI_cast
 S_cast
Binaries
 SIge1_melt
 SIge2_melt
 Sge1_melt
 Sge2_melt
 SIge1_cast
 SIge2_cast
End
