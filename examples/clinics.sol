Optimal - objective value 145.00000000
      0 mill                         1                      40
      1 bridge                       0                      65
      2 market                       1                      55
      3 station                      1                      50
      4 chapel                       0                      30
      5 quarry                       0                      45
      6 Ashford                      1                       0
      7 Birchley                     1                       0
      8 Crossways                    1                       0
      9 Deepdale                     1                       0
     10 Eastwick                     1                       0
     11 Fellside                     0                       0
     12 Gorse_End                    0                       0
     13 High_Tarn                    0                       0
