namespace MemoPipeline.Store.Engine;

/// <summary>The firm's policy on review.</summary>
internal sealed record ReviewPolicy(double AuditPercent = 2, bool FourEyes = false, double ClaimMinutes = 10);
