/** A small synthetic rule base with two types. No rule fires at 35 degrees with a slow pulse. */
export const WARD = `[System]
Name='ward'
Type='mamdani'
Version=2.0
NumInputs=2
NumOutputs=1
NumRules=2
AndMethod='min'
OrMethod='max'
ImpMethod='min'
AggMethod='sum'
DefuzzMethod='centroid'

[Input1]
Name='temperature'
Range=[35 42]
NumMFs=2
MF1='normal':'trimf',[35 36 38]
MF2='high':'trapmf',[36 38 42 42]

[Input2]
Name='pulse rate'
Range=[40 160]
NumMFs=1
MF1='fast':'trapmf',[80 120 160 160]

[Output1]
Name='need'
Range=[0 10]
NumMFs=2
MF1='home':'trimf',[0 2 4]
MF2='bed':'trimf',[6 8 10]

[Rules]
1 -1, 1 (1) : 1
2 1, 2 (0.5) : 2
`;
