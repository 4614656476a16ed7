using System.ComponentModel;

namespace MemoPipeline.Extract.Reading;

/// <summary>Decides whether a document is plainly about something else, and so stays out of the queue.</summary>
internal static class MemoRelevance
{
    /// <summary>With fewer words, a document may be no more than a wrapping for what could not be read.</summary>
    private const int FewestWordsOfSubstance = 25;

    /// <summary>
    /// A document with more words uses one of a memo's phrases by chance, and needs several to be taken for a memo.
    /// </summary>
    private const int WordsOfALongDocument = 2000;
    private const int FewestPhrasesInALongDocument = 3;

    /// <summary>OCR that is less sure than this, on average, may have missed the words that would show a memo.</summary>
    private const double LeastLegibleConfidence = 0.7;
    private const double SureConfidence = 0.9;
    private const int FewestLettersOfAWord = 4;

    /// <summary>OCR takes seconds for a page.</summary>
    private const int MostPagesLookedAt = 3;

    public static bool IsAboutSomethingElse(SourceText file, byte[] bytes, CancellationToken cancel)
    {
        var isPdf = DocumentReader.IsPdf(bytes);
        var words = file.Flat.AsSpan().Count(' ') + 1;
        var isLong = isPdf && words > WordsOfALongDocument;
        if (isLong ? MemoDetector.HasHeaderOrPhrases(file.Flat, FewestPhrasesInALongDocument) : MemoDetector.MayBeMemo(file.Flat))
        {
            return false;
        }

        // The notes quote sideways text and comments, which are not in the text.
        if (file.UnreadInk.Exists(note => MemoDetector.MayBeMemo(note.Value)))
        {
            return false;
        }

        return isPdf
            ? !IsIllegible(file) && !PicturesMayHoldMemo(file, bytes, words, cancel)
            : OcrReader.IsPicture(bytes) || file.UnreadInk.Count == 0 || words >= FewestWordsOfSubstance;
    }

    /// <summary>Most of its words are OCR's, and OCR was sure of few of them.</summary>
    /// <exception cref="UserErrorException">OCR found hardly any words, as in a photograph or a very poor scan.</exception>
    private static bool IsIllegible(SourceText file)
    {
        var words = file.WordsIn(new TextSpan(0, file.Original.Length)).ToList();
        var scanned = words.FindAll(word => word.Confidence is not (null or PageWord.UnknownConfidence));
        if (scanned.Count <= words.Count / 2 || scanned.Average(word => word.Confidence) >= LeastLegibleConfidence)
        {
            return false;
        }

        // OCR finds stray letters in any picture.
        var wordlike = words.FindAll(word => word.Text.Count(char.IsLetter) >= FewestLettersOfAWord);
        return wordlike.Count >= FewestWordsOfSubstance
            ? wordlike.Count(word => word.Confidence is null or >= SureConfidence) < FewestWordsOfSubstance
            : throw new UserErrorException("The PDF is a picture with no legible text. If it is a memo, get a better copy.");
    }

    private static bool PicturesMayHoldMemo(SourceText file, byte[] pdf, int words, CancellationToken cancel)
    {
        try
        {
            return file
                .PagesWithPictures.Take(MostPagesLookedAt)
                .Any(page => MemoDetector.MayBeMemo(PageLayout.ToText([OcrReader.ReadPdfPage(pdf, page, cancel)]).Flat));
        }
        catch (UserErrorException e) when (e.InnerException is Win32Exception)
        {
            // There is no OCR program here.
            return words < FewestWordsOfSubstance;
        }
    }
}
