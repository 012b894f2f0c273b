// The report of one run.

addPosterior();
if (data.classes.length > 0) addClasses();
if (data.unknowns.length > 0) addUnknowns();
if (data.fit) addFit();
if (data.readings?.series.length > 0) addSeries();
if (data.smc) addTempering();
else addMixing();
if (data.eigenvalues.length > 0) addSubspace();
addPairs();
if (data.rounds.count > 1) addWarmup();
showPage();
