\ Safety-stock placement: A foundry that melts its own scrap
\ Formulation: compact, with piecewise-linear square roots (incremental).
\ Service-time limit: each stage's own.
\ SI_<stage> and S_<stage> are the inbound and outbound service times, in time steps of 1.
\ Worst-case error: the objective is at most 1.427404e1 below the cost of a plan, and never above.
\ The optimum is a lower bound on the true one.
Minimize
 cost: + 0 SI_melt + 0 S_melt + 0 SI_cast + 0 S_cast + 98.78679656440357 fill1_melt + 98.78679656440356 fill2_melt
   + 73.20508075688772 fill1_cast + 73.20508075688772 fill2_cast + 242.42640687119285 one_a4df8867
Subject To
 lead_melt: + SI_melt - S_melt >= -2
 lead_cast: + SI_cast - S_cast >= -1
 arc_melt__cast: - S_melt + SI_cast >= 0
 up2_melt: + ahead2_melt - 2 sign2_melt <= 0
 down2_melt: - SI_melt + SI_cast + ahead2_melt + 2 sign2_melt <= 2
 full2_melt: - fill1_melt + reach2_melt <= 0
 open2_melt: - reach2_melt + fill2_melt <= 0
 variance_melt: - 1.25 SI_melt + 1.3333333333333333 S_melt - 0.08333333333333331 SI_cast + 0.5 ahead2_melt
   + 1.6797378541243648 fill1_melt + 3.4869288125423017 fill2_melt >= 2.5
 full2_cast: - fill1_cast + reach2_cast <= 0
 open2_cast: - reach2_cast + fill2_cast <= 0
 variance_cast: - SI_cast + S_cast + 0.8660254037844386 fill1_cast + 1.1339745962155614 fill2_cast = 0
Bounds
 0 <= SI_melt <= 2
 0 <= S_melt <= 2
 0 <= SI_cast <= 2
 0 <= S_cast <= 0
 0 <= ahead2_melt <= 2
 0 <= fill1_melt <= 1
 0 <= fill2_melt <= 1
 0 <= fill1_cast <= 1
 0 <= fill2_cast <= 1
 1 <= one_a4df8867 <= 1
Generals
 SI_melt
 S_melt
 SI_cast
 S_cast
Binaries
 sign2_melt
 reach2_melt
 reach2_cast
End
