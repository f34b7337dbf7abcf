namespace Worbel.Cartography;

/// <summary>The articles, pronouns, prepositions, conjunctions and auxiliary verbs of a language, which say nothing of a place.</summary>
internal sealed record SmallWords(string Language, HashSet<string> Words)
{
    /// <summary>English comes first, and so wins a tie. Words of one letter are never kept, and need no entry.</summary>
    public static IReadOnlyList<SmallWords> All { get; } =
    [
        Of("English", """
            about above after again against all also am an and another any are aren't around as at be because been before being below
            between both but by can can't cannot could couldn't did didn't do does doesn't doing don't down during each either even ever
            every few for from get got had hadn't has hasn't have haven't having he he'd he'll her here hers herself him himself his how
            i'd i'll i'm i've if in into is isn't it it'll its itself just let many may me might more most much must my myself near neither
            no nor not now of off on once only onto or other our ours ourselves out over own per really same shall she she'd she'll should
            shouldn't since so some still such than that the their theirs them themselves then there these they they'd they'll they're
            they've this those though through to too under until up upon us very via was wasn't we we'd we'll we're we've were weren't what
            when where whether which while who whom whose why will with within without won't would wouldn't yet you you'd you'll you're
            you've your yours yourself
            """),
        Of("Spanish", """
            al algo algunos ante antes aquí así aunque cada como cómo con contra cual cuando de del desde donde dos durante el él ella ellas
            ellos en entre era eran es esa ese eso esta está estaba están estar estas este esto estos estoy fue fueron ha había han hasta
            hay he la las le les lo los más me mi mis mucho muy nada ni no nos nosotros nuestra nuestro otra otro para pero poco por porque
            que qué quien se ser si sí sido sin sobre son soy su sus también tan te tiene tienen toda todas todo todos tu tus un una unas
            uno unos ya yo
            """),
        Of("French", """
            ai alors après au aucun aussi autre aux avais avait avant avec avez avoir avons beaucoup bien ça car ce cela celle celui ces cet
            cette chez comme dans de depuis des donc dont du elle elles en encore entre es est et étaient était été être eu fait ici il ils
            je la là le les leur leurs lui ma mais me même mes moi mon ne ni nos notre nous on ont ou où par parce pas pendant peu plus pour
            près quand que quel quelle qui sa sans se sera ses si son sont sous suis sur ta te tes toi ton tous tout toute toutes très trop
            tu un une vers vos votre vous
            """),
        Of("German", """
            aber alle allem allen aller alles als also am an auch auf aus bei beim bin bis bist da damit dann das dass daß dein dem den denn
            der des dich die dies diese diesem diesen dieser dieses dir doch dort du durch ein eine einem einen einer eines er es etwas euch
            für gegen gibt habe haben hat hatte hier ich ihm ihn ihnen ihr ihre ihrem ihren ihrer im in ins ist ja jede jeder kann kein
            keine können man mehr mein meine mich mir mit muss nach nicht nichts noch nun nur ob oder ohne schon sehr sein seine seinem
            seinen seiner seit sich sie sind so sowie über um und uns unser unsere unter viel vom von vor war waren was weil wenn wer werden
            wie wieder wir wird wo wurde wurden zu zum zur zwischen
            """),
        Of("Portuguese", """
            ao aos aquela aquele aqui as às até com como da das de dela dele depois do dos ela elas ele eles em entre era essa esse esta
            está estão estava este eu foi foram há isso isto já lhe mais mas me mesmo meu minha muito na não nas nem no nos nós nossa nosso
            num numa onde os ou para pela pelas pelo pelos por porque qual quando que quem são se sem ser seu seus só sobre sua suas também
            te tem têm tinha toda todo todos tu um uma umas uns você
            """),
        Of("Italian", """
            abbiamo ad agli ai al alla alle allo anche ancora che chi ci come con cui da dagli dai dal dalla dalle degli dei del della delle
            dello di dopo dove due ed era erano essere fra gli ha hanno ho il in io la le lei lo loro lui ma me mi mia mio molto ne negli
            nei nel nella nelle nello noi non nostra nostro ogni per perché più poi quale quando quella quello questa queste questi questo
            se sei senza si sia siamo solo sono stata stato su sua sue sui sul sulla suo ti tra tu tutta tutte tutti tutto un una uno vi voi
            """),
        Of("Dutch", """
            aan al alle als ben bij daar dan dat de deze die dit door dus een eens en er geen had heb hebben heeft heel hem het hier hij hoe
            hun iets ik in is je jij kan kunnen maar me meer men met mij mijn moet na naar niet niets nog nu of om omdat onder ons onze ook
            op over te tegen toch toen tot tussen uit uw van veel voor waar want waren was wat we wel werd wie wij wil worden wordt zal ze
            zeer zich zij zijn zo zonder zou
            """),
        Of("Swedish", """
            alla allt att av bara blev bli blir de dem den denna deras dess dessa det detta dig din du där då efter eller en er ett finns
            från för ha hade han hans har henne hennes hon honom hur här inom inte jag ju kan kunde man med mellan men mig min mina mitt mot
            mycket ni nu någon något några när och också om oss på samt sedan sig sin sina sitt ska skulle som så till under upp ut utan vad
            var vara varit vi vid vilken vilket vår våra vårt än är över
            """),
        Of("Danish or Norwegian", """
            af alle alt at av bare ble blev blir bliver da de deg dem den denne der deres det dette dig din disse du efter eller en enn end
            er et etter for fra ha hadde han hans har havde have hende henne her hun hva hvad hvis hvor ikke ind inn jeg jo kan kun kunne
            man med meg meget mellem mellom men mig min mod mot mye ned noe noen noget nogle nu nå når og også om op opp os oss over på seg
            sig sin sine skal skulle som så til ud uden under ut uten var ved vi vil ville vores vår være været vært
            """),
        Of("Finnish", """
            ei eivät emme en ennen että he heidän hyvin hän hänen ilman itse ja jo joka jonka jos jossa jotka jälkeen kaikki kanssa koska
            kuin kun me meidän mikä minun minä missä mitä mukaan mutta myös ne niin noin nyt nämä ole olen oli olisi olivat olla ollut on
            ovat se sekä sen siellä siinä siitä sinä sitten sitä tai te tuo tämä tämän tässä täällä vaan vai vaikka vain vielä voi yli
            """),
        Of("Polish", """
            aby ale ani bardzo bez bo by być był była było były będzie co czy dla do gdy gdzie go ich im ja jak jako jego jej jest jestem
            jeszcze już kiedy która które który lub ma mi między mnie może mu my na nad nas nie nich nim od on ona one oni oraz po pod przed
            przez przy się są ta tak także tam te tego tej ten też to tu tylko tym we więc za ze że żeby
            """),
        Of("Czech", """
            aby ale ani ano až bez by byl byla byli bylo být co do ho jak jako je jeho jejich její jen ještě již jsem jsme jsou jste já kde
            když která které který ke mezi mi má mě na nad ne nebo není než od on ona oni po pod pro proto protože před přes při se si své
            ta tak také tam tato ten tento to toho tom toto tu už ve velmi však za zde ze že
            """),
        Of("Turkish", """
            ama ancak bana bazı ben beni benim bir biraz biz bu bunu burada da daha de değil diye en gibi göre hem hep her hiç için ile ise
            kadar ki kim mi mu mü mı nasıl ne neden olan olarak oldu olduğu ona onlar onu onun sadece sen siz sonra tüm var ve veya ya yani
            yok çok çünkü önce şey şu
            """),
        Of("Indonesian", """
            ada adalah agar akan aku anda atau bagi bahwa banyak belum bisa dalam dan dapat dari dengan di dia hanya harus ia ini itu jadi
            jika juga kalau kami kamu karena ke kita lagi lebih masih mereka oleh pada para saat saja sangat saya sebagai sebuah semua
            seperti setelah sini sudah tapi telah tersebut tetapi tidak untuk yang
            """),
        Of("Russian", """
            без более бы был была были было быть вам вас во вот все всё всех вы где да даже для до его ее её ей если есть еще ещё же за
            здесь из или им их как ко когда которая которые который кто ли между меня мне можно мой мы на над нам нас не него нет ни них но
            ну об он она они оно от очень по под после при про себя со так также там то того тоже только тут ты уже чем через что чтобы эта
            эти это этого этой этом этот
            """),
        Of("Ukrainian", """
            або але без би був була були було бути вже ви від він вона вони все де для до дуже же за зі из коли ми мене між на над нас не ні
            по при про під після та так також там те теж ти то тут хто це цей через ця ці чи ще що щоб як яка який які якщо із їх її його
            """),
        Of("Greek", """
            αλλά αν από αυτά αυτή αυτό αυτός για δεν εδώ είναι ένα ένας έχει ήταν θα και κατά μας με μετά μη μια μου να οι όπως όταν ότι
            πιο πολύ που προς σας σε στα στη στην στις στο στον στους τα τη την της τι τις το τον του τους των ως
            """),
        Of("Arabic", """
            في من على إلى الى عن مع أن ان إن أو او لا ما لم لن هذا هذه ذلك تلك هو هي هم أنا نحن التي الذي الذين كان كانت قد كل بعد قبل
            بين حتى عند ثم لكن إذا هنا هناك جدا فيه فيها به له غير كما
            """),
    ];

    private static SmallWords Of(string language, string words) =>
        new(language, [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)]);
}
