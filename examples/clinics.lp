\ The cheapest clinics that serve 90% of the people.
Minimize
 cost: 40 mill + 65 bridge + 55 market + 50 station + 30 chapel + 45 quarry
Subject To
 near_Ashford: mill - Ashford >= 0
 near_Birchley: mill + bridge - Birchley >= 0
 near_Crossways: bridge + market - Crossways >= 0
 near_Deepdale: bridge + market + station - Deepdale >= 0
 near_Eastwick: station - Eastwick >= 0
 near_Fellside: bridge + chapel - Fellside >= 0
 near_Gorse_End: chapel + quarry - Gorse_End >= 0
 near_High_Tarn: quarry - High_Tarn >= 0
 served: 1200 Ashford + 450 Birchley + 2100 Crossways + 800 Deepdale
  + 1500 Eastwick + 300 Fellside + 150 Gorse_End + 90 High_Tarn >= 5931
Bounds
 Ashford <= 1
 Birchley <= 1
 Crossways <= 1
 Deepdale <= 1
 Eastwick <= 1
 Fellside <= 1
 Gorse_End <= 1
 High_Tarn <= 1
Binary
 mill bridge market station chapel quarry
End
