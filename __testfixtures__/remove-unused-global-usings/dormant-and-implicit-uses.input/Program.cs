class Program
{
    object letters = from letter in "ab" select letter;
#if LEGACY
    StringBuilder notes;
#endif
}
