namespace MemoPipeline.Terms;

/// <summary>Something could not be done, for a cause that the message gives in the user's own terms.</summary>
internal class UserErrorException(string message, Exception? cause = null) : Exception(message, cause);
