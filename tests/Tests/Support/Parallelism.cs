// The slow tests mostly wait on other processes.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]
