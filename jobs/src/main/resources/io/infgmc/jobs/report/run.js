// The report of one run: the answers first, and then how the sampler found them.

addPosterior();
if (data.classes.length > 0) addClasses();
if (data.findings.asked.length + data.findings.forecastCount > 0) addForecasts();
if (data.fit?.count > 0) addFit();
if (data.findings.readings?.series.length > 0) addSeries();
addNarrowing();
if (data.unknowns.length > 0) addUnknowns();

const diagnostics = addSection("Sampler").classed("divide", true);
addText(diagnostics, "The rest of this report shows how well the sampler worked, for those who check the computation.");
diagnostics.append(() => document.getElementById("sampler-figures"));
if (isMapped) addExamples();
if (data.smc) addTempering();
else if (!data.ensemble) addMixing();
if (data.eigenvalues.length > 0) addSubspace();
addPairs();
if (data.rounds.count > 1) addWarmup();
showPage();
