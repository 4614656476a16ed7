// The slow tests mostly wait on other processes.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
