namespace Rasterloom.Doom;

/// <summary>Finds the maps of a WAD. A map's marker can have any name: it is known by what follows it.</summary>
internal static class MapMarkers
{
    internal static void Assign(IReadOnlyList<Lump> lumps)
    {
        for (int marker = 0; marker < lumps.Count - 1; marker++)
        {
            if (lumps[marker + 1].Name is not ("THINGS" or "LINEDEFS" or "TEXTMAP") || IsMapData(lumps[marker].Name))
                continue;

            int end = lumps[marker + 1].Name == "TEXTMAP" ? EndOfTextMap(lumps, marker) : EndOfBinaryMap(lumps, marker);
            var data = new Lump[end - marker - 1];
            for (int i = 0; i < data.Length; i++)
            {
                data[i] = lumps[marker + 1 + i];
                data[i].Namespace = LumpNamespace.Map;
            }

            lumps[marker].Namespace = LumpNamespace.Map;
            lumps[marker].MapLumps = data;
            marker = end - 1;
        }
    }

    private static int EndOfBinaryMap(IReadOnlyList<Lump> lumps, int marker)
    {
        int end = marker + 2;
        while (end < lumps.Count && IsMapData(lumps[end].Name))
            end++;
        return end;
    }

    private static int EndOfTextMap(IReadOnlyList<Lump> lumps, int marker)
    {
        for (int i = marker + 2; i < lumps.Count && lumps[i].Name != "TEXTMAP"; i++)
        {
            if (lumps[i].Name == "ENDMAP")
                return i + 1;
        }

        return marker + 2;
    }

    private static bool IsMapData(string name) =>
        name is "THINGS" or "LINEDEFS" or "SIDEDEFS" or "VERTEXES" or "SEGS" or "SSECTORS" or "NODES" or "SECTORS"
            or "REJECT" or "BLOCKMAP" or "BEHAVIOR" or "SCRIPTS" or ['G', 'L', '_', ..];
}
