function mpc = teaching6
% A six-bus grid whose cheapest topology is three switchings away, and where closing first and opening afterwards overloads a line.
% Invented data; see README.md in this folder.

mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	1	120	12	0	10	1	1	0	220	1	1.06	0.94;
	2	1	140	14	0	20	1	1	0	220	1	1.06	0.94;
	3	1	60	6	0	0	1	1	0	220	1	1.06	0.94;
	4	2	40	4	0	0	1	1	0	220	1	1.06	0.94;
	5	3	0	0	0	0	1	1	0	220	1	1.06	0.94;
	6	2	40	4	0	0	1	1	0	220	1	1.06	0.94;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin	Pc1	Pc2	Qc1min	Qc1max	Qc2min	Qc2max	ramp_agc	ramp_10	ramp_30	ramp_q	apf
mpc.gen = [
	5	80	0	200	-100	1.02	100	1	350	0	0	0	0	0	0	0	10	100	300	0	0;
	6	190	0	200	-100	1.02	100	1	350	0	0	0	0	0	0	0	15	150	350	0	0;
	4	130	0	200	-100	1.02	100	1	350	0	0	0	0	0	0	0	25	250	350	0	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	1	2	0.008	0.08	0.04	60	60	72	0	0	1	-30	30;
	2	3	0.014	0.14	0.07	60	60	72	0	0	1	-30	30;
	3	4	0.016	0.16	0.08	220	220	264	0	0	1	-30	30;
	4	5	0.004	0.04	0.02	120	120	144	0	0	1	-30	30;
	1	5	0.008	0.08	0.04	140	140	168	0	0	1	-30	30;
	1	6	0.004	0.04	0.02	60	60	72	0	0	0	-30	30;
	2	6	0.016	0.16	0.08	120	120	144	0	0	1	-30	30;
	3	6	0.016	0.16	0.08	80	80	96	0	0	1	-30	30;
	4	6	0.016	0.16	0.08	180	180	216	0	0	1	-30	30;
];

%	model	startup	shutdown	n	c1	c0
mpc.gencost = [
	2	0	0	2	20	0;
	2	0	0	2	35	0;
	2	0	0	2	70	0;
];

mpc.bus_name = {
	'Alder';
	'Birch';
	'Cedar';
	'Damson';
	'Elm';
	'Fir';
};
