
import * as antlr from "antlr4ng";
import { Token } from "antlr4ng";

// for running tests with parameters, TODO: discuss strategy for typed parameters in CI
// eslint-disable-next-line no-unused-vars
type int = number;


export class FlatZincParser extends antlr.Parser {
    public static readonly T__0 = 1;
    public static readonly T__1 = 2;
    public static readonly T__2 = 3;
    public static readonly T__3 = 4;
    public static readonly T__4 = 5;
    public static readonly T__5 = 6;
    public static readonly T__6 = 7;
    public static readonly T__7 = 8;
    public static readonly T__8 = 9;
    public static readonly T__9 = 10;
    public static readonly T__10 = 11;
    public static readonly T__11 = 12;
    public static readonly T__12 = 13;
    public static readonly T__13 = 14;
    public static readonly T__14 = 15;
    public static readonly T__15 = 16;
    public static readonly T__16 = 17;
    public static readonly T__17 = 18;
    public static readonly T__18 = 19;
    public static readonly T__19 = 20;
    public static readonly T__20 = 21;
    public static readonly T__21 = 22;
    public static readonly T__22 = 23;
    public static readonly T__23 = 24;
    public static readonly INTEGER_ARRAY = 25;
    public static readonly CLOSE_PARENTHESIS = 26;
    public static readonly CLOSE_BRACKET = 27;
    public static readonly CLOSE_BRACE = 28;
    public static readonly INTEGER = 29;
    public static readonly FLOAT = 30;
    public static readonly INFINITY = 31;
    public static readonly IDENTIFIER = 32;
    public static readonly STRING = 33;
    public static readonly WHITESPACE = 34;
    public static readonly LINE_COMMENT = 35;
    public static readonly BLOCK_COMMENT = 36;
    public static readonly RULE_item = 0;
    public static readonly RULE_predicateItem = 1;
    public static readonly RULE_parameter = 2;
    public static readonly RULE_declarationItem = 3;
    public static readonly RULE_constraintItem = 4;
    public static readonly RULE_solveItem = 5;
    public static readonly RULE_typeInstance = 6;
    public static readonly RULE_indexSet = 7;
    public static readonly RULE_expression = 8;
    public static readonly RULE_numbers = 9;

    public static readonly literalNames = [
        null, "'predicate'", "'('", "','", "';'", "':'", "'::'", "'='", 
        "'constraint'", "'solve'", "'satisfy'", "'minimize'", "'maximize'", 
        "'array'", "'['", "'of'", "'var'", "'set'", "'bool'", "'int'", "'float'", 
        "'..'", "'true'", "'false'", "'{'"
    ];

    public static readonly symbolicNames = [
        null, null, null, null, null, null, null, null, null, null, null, 
        null, null, null, null, null, null, null, null, null, null, null, 
        null, null, null, "INTEGER_ARRAY", "CLOSE_PARENTHESIS", "CLOSE_BRACKET", 
        "CLOSE_BRACE", "INTEGER", "FLOAT", "INFINITY", "IDENTIFIER", "STRING", 
        "WHITESPACE", "LINE_COMMENT", "BLOCK_COMMENT"
    ];
    public static readonly ruleNames = [
        "item", "predicateItem", "parameter", "declarationItem", "constraintItem", 
        "solveItem", "typeInstance", "indexSet", "expression", "numbers",
    ];

    public get grammarFileName(): string { return "FlatZinc.g4"; }
    public get literalNames(): (string | null)[] { return FlatZincParser.literalNames; }
    public get symbolicNames(): (string | null)[] { return FlatZincParser.symbolicNames; }
    public get ruleNames(): string[] { return FlatZincParser.ruleNames; }
    public get serializedATN(): number[] { return FlatZincParser._serializedATN; }

    protected createFailedPredicateException(predicate?: string, message?: string): antlr.FailedPredicateException {
        return new antlr.FailedPredicateException(this, predicate, message);
    }

    public constructor(input: antlr.TokenStream) {
        super(input);
        this.interpreter = new antlr.ParserATNSimulator(this, FlatZincParser._ATN, FlatZincParser.decisionsToDFA, new antlr.PredictionContextCache());
    }
    public item(): ItemContext {
        let localContext = new ItemContext(this.context, this.state);
        this.enterRule(localContext, 0, FlatZincParser.RULE_item);
        try {
            this.state = 24;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__0:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 20;
                this.predicateItem();
                }
                break;
            case FlatZincParser.T__12:
            case FlatZincParser.T__15:
            case FlatZincParser.T__16:
            case FlatZincParser.T__17:
            case FlatZincParser.T__18:
            case FlatZincParser.T__19:
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 21;
                localContext._declaration = this.declarationItem();
                }
                break;
            case FlatZincParser.T__7:
                this.enterOuterAlt(localContext, 3);
                {
                this.state = 22;
                localContext._constraint = this.constraintItem();
                }
                break;
            case FlatZincParser.T__8:
                this.enterOuterAlt(localContext, 4);
                {
                this.state = 23;
                localContext._solve = this.solveItem();
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public predicateItem(): PredicateItemContext {
        let localContext = new PredicateItemContext(this.context, this.state);
        this.enterRule(localContext, 2, FlatZincParser.RULE_predicateItem);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 26;
            this.match(FlatZincParser.T__0);
            this.state = 27;
            this.match(FlatZincParser.IDENTIFIER);
            this.state = 28;
            this.match(FlatZincParser.T__1);
            this.state = 37;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3776913408) !== 0)) {
                {
                this.state = 29;
                this.parameter();
                this.state = 34;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 3) {
                    {
                    {
                    this.state = 30;
                    this.match(FlatZincParser.T__2);
                    this.state = 31;
                    this.parameter();
                    }
                    }
                    this.state = 36;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.state = 39;
            this.match(FlatZincParser.CLOSE_PARENTHESIS);
            this.state = 40;
            this.match(FlatZincParser.T__3);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public parameter(): ParameterContext {
        let localContext = new ParameterContext(this.context, this.state);
        this.enterRule(localContext, 4, FlatZincParser.RULE_parameter);
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 42;
            this.typeInstance();
            this.state = 43;
            this.match(FlatZincParser.T__4);
            this.state = 44;
            this.match(FlatZincParser.IDENTIFIER);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public declarationItem(): DeclarationItemContext {
        let localContext = new DeclarationItemContext(this.context, this.state);
        this.enterRule(localContext, 6, FlatZincParser.RULE_declarationItem);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 46;
            localContext._declared = this.typeInstance();
            this.state = 47;
            this.match(FlatZincParser.T__4);
            this.state = 48;
            localContext._name = this.match(FlatZincParser.IDENTIFIER);
            this.state = 53;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            while (_la === 6) {
                {
                {
                this.state = 49;
                this.match(FlatZincParser.T__5);
                this.state = 50;
                localContext._expression = this.expression();
                localContext._annotations.push(localContext._expression!);
                }
                }
                this.state = 55;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
            }
            this.state = 58;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 7) {
                {
                this.state = 56;
                this.match(FlatZincParser.T__6);
                this.state = 57;
                localContext._value = this.expression();
                }
            }

            this.state = 60;
            this.match(FlatZincParser.T__3);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public constraintItem(): ConstraintItemContext {
        let localContext = new ConstraintItemContext(this.context, this.state);
        this.enterRule(localContext, 8, FlatZincParser.RULE_constraintItem);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 62;
            this.match(FlatZincParser.T__7);
            this.state = 63;
            localContext._name = this.match(FlatZincParser.IDENTIFIER);
            this.state = 64;
            this.match(FlatZincParser.T__1);
            this.state = 73;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019649) !== 0)) {
                {
                this.state = 65;
                localContext._expression = this.expression();
                localContext._operands.push(localContext._expression!);
                this.state = 70;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 3) {
                    {
                    {
                    this.state = 66;
                    this.match(FlatZincParser.T__2);
                    this.state = 67;
                    localContext._expression = this.expression();
                    localContext._operands.push(localContext._expression!);
                    }
                    }
                    this.state = 72;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.state = 75;
            this.match(FlatZincParser.CLOSE_PARENTHESIS);
            this.state = 80;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            while (_la === 6) {
                {
                {
                this.state = 76;
                this.match(FlatZincParser.T__5);
                this.state = 77;
                localContext._expression = this.expression();
                localContext._annotations.push(localContext._expression!);
                }
                }
                this.state = 82;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
            }
            this.state = 83;
            this.match(FlatZincParser.T__3);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public solveItem(): SolveItemContext {
        let localContext = new SolveItemContext(this.context, this.state);
        this.enterRule(localContext, 10, FlatZincParser.RULE_solveItem);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 85;
            this.match(FlatZincParser.T__8);
            this.state = 90;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            while (_la === 6) {
                {
                {
                this.state = 86;
                this.match(FlatZincParser.T__5);
                this.state = 87;
                localContext._expression = this.expression();
                localContext._annotations.push(localContext._expression!);
                }
                }
                this.state = 92;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
            }
            this.state = 96;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__9:
                {
                this.state = 93;
                this.match(FlatZincParser.T__9);
                }
                break;
            case FlatZincParser.T__10:
            case FlatZincParser.T__11:
                {
                this.state = 94;
                localContext._direction = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 11 || _la === 12)) {
                    localContext._direction = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                this.state = 95;
                localContext._objective = this.expression();
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
            this.state = 98;
            this.match(FlatZincParser.T__3);
            this.state = 99;
            this.match(FlatZincParser.EOF);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public typeInstance(): TypeInstanceContext {
        let localContext = new TypeInstanceContext(this.context, this.state);
        this.enterRule(localContext, 12, FlatZincParser.RULE_typeInstance);
        let _la: number;
        try {
            this.enterOuterAlt(localContext, 1);
            {
            this.state = 114;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 13) {
                {
                this.state = 101;
                this.match(FlatZincParser.T__12);
                this.state = 102;
                this.match(FlatZincParser.T__13);
                this.state = 103;
                localContext._indexSet = this.indexSet();
                localContext._indexSets.push(localContext._indexSet!);
                this.state = 108;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                while (_la === 3) {
                    {
                    {
                    this.state = 104;
                    this.match(FlatZincParser.T__2);
                    this.state = 105;
                    localContext._indexSet = this.indexSet();
                    localContext._indexSets.push(localContext._indexSet!);
                    }
                    }
                    this.state = 110;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                }
                this.state = 111;
                this.match(FlatZincParser.CLOSE_BRACKET);
                this.state = 112;
                this.match(FlatZincParser.T__14);
                }
            }

            this.state = 117;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 16) {
                {
                this.state = 116;
                localContext._variable = this.match(FlatZincParser.T__15);
                }
            }

            this.state = 121;
            this.errorHandler.sync(this);
            _la = this.tokenStream.LA(1);
            if (_la === 17) {
                {
                this.state = 119;
                localContext._set_ = this.match(FlatZincParser.T__16);
                this.state = 120;
                this.match(FlatZincParser.T__14);
                }
            }

            this.state = 125;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__17:
            case FlatZincParser.T__18:
            case FlatZincParser.T__19:
                {
                this.state = 123;
                localContext._base = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 1835008) !== 0))) {
                    localContext._base = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                }
                break;
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                {
                this.state = 124;
                localContext._domain = this.numbers();
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public indexSet(): IndexSetContext {
        let localContext = new IndexSetContext(this.context, this.state);
        this.enterRule(localContext, 14, FlatZincParser.RULE_indexSet);
        try {
            this.state = 131;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.T__18:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 127;
                this.match(FlatZincParser.T__18);
                }
                break;
            case FlatZincParser.INTEGER:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 128;
                localContext._low = this.match(FlatZincParser.INTEGER);
                this.state = 129;
                this.match(FlatZincParser.T__20);
                this.state = 130;
                localContext._high = this.match(FlatZincParser.INTEGER);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public expression(): ExpressionContext {
        let localContext = new ExpressionContext(this.context, this.state);
        this.enterRule(localContext, 16, FlatZincParser.RULE_expression);
        let _la: number;
        try {
            this.state = 166;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.IDENTIFIER:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 133;
                localContext._name = this.match(FlatZincParser.IDENTIFIER);
                this.state = 150;
                this.errorHandler.sync(this);
                switch (this.tokenStream.LA(1)) {
                case FlatZincParser.T__1:
                    {
                    this.state = 134;
                    localContext._call = this.match(FlatZincParser.T__1);
                    this.state = 143;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019649) !== 0)) {
                        {
                        this.state = 135;
                        localContext._expression = this.expression();
                        localContext._entries.push(localContext._expression!);
                        this.state = 140;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                        while (_la === 3) {
                            {
                            {
                            this.state = 136;
                            this.match(FlatZincParser.T__2);
                            this.state = 137;
                            localContext._expression = this.expression();
                            localContext._entries.push(localContext._expression!);
                            }
                            }
                            this.state = 142;
                            this.errorHandler.sync(this);
                            _la = this.tokenStream.LA(1);
                        }
                        }
                    }

                    this.state = 145;
                    this.match(FlatZincParser.CLOSE_PARENTHESIS);
                    }
                    break;
                case FlatZincParser.INTEGER_ARRAY:
                    {
                    this.state = 146;
                    localContext._subscript = this.match(FlatZincParser.INTEGER_ARRAY);
                    }
                    break;
                case FlatZincParser.T__13:
                    {
                    this.state = 147;
                    this.match(FlatZincParser.T__13);
                    this.state = 148;
                    localContext._subscript = this.match(FlatZincParser.INTEGER);
                    this.state = 149;
                    this.match(FlatZincParser.CLOSE_BRACKET);
                    }
                    break;
                case FlatZincParser.T__2:
                case FlatZincParser.T__3:
                case FlatZincParser.T__5:
                case FlatZincParser.T__6:
                case FlatZincParser.T__9:
                case FlatZincParser.T__10:
                case FlatZincParser.T__11:
                case FlatZincParser.CLOSE_PARENTHESIS:
                case FlatZincParser.CLOSE_BRACKET:
                    break;
                default:
                    break;
                }
                }
                break;
            case FlatZincParser.T__21:
            case FlatZincParser.T__22:
            case FlatZincParser.INTEGER_ARRAY:
            case FlatZincParser.STRING:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 152;
                localContext._literal = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(((((_la - 22)) & ~0x1F) === 0 && ((1 << (_la - 22)) & 2059) !== 0))) {
                    localContext._literal = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                }
                break;
            case FlatZincParser.T__23:
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 3);
                {
                this.state = 153;
                localContext._numeric = this.numbers();
                }
                break;
            case FlatZincParser.T__13:
                this.enterOuterAlt(localContext, 4);
                {
                this.state = 154;
                this.match(FlatZincParser.T__13);
                this.state = 163;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (((((_la - 14)) & ~0x1F) === 0 && ((1 << (_la - 14)) & 1019649) !== 0)) {
                    {
                    this.state = 155;
                    localContext._expression = this.expression();
                    localContext._entries.push(localContext._expression!);
                    this.state = 160;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 3) {
                        {
                        {
                        this.state = 156;
                        this.match(FlatZincParser.T__2);
                        this.state = 157;
                        localContext._expression = this.expression();
                        localContext._entries.push(localContext._expression!);
                        }
                        }
                        this.state = 162;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 165;
                this.match(FlatZincParser.CLOSE_BRACKET);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }
    public numbers(): NumbersContext {
        let localContext = new NumbersContext(this.context, this.state);
        this.enterRule(localContext, 18, FlatZincParser.RULE_numbers);
        let _la: number;
        try {
            this.state = 185;
            this.errorHandler.sync(this);
            switch (this.tokenStream.LA(1)) {
            case FlatZincParser.INTEGER:
            case FlatZincParser.FLOAT:
            case FlatZincParser.INFINITY:
                this.enterOuterAlt(localContext, 1);
                {
                this.state = 168;
                localContext._low = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 3758096384) !== 0))) {
                    localContext._low = this.errorHandler.recoverInline(this);
                }
                else {
                    this.errorHandler.reportMatch(this);
                    this.consume();
                }
                this.state = 171;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (_la === 21) {
                    {
                    this.state = 169;
                    this.match(FlatZincParser.T__20);
                    this.state = 170;
                    localContext._high = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 3758096384) !== 0))) {
                        localContext._high = this.errorHandler.recoverInline(this);
                    }
                    else {
                        this.errorHandler.reportMatch(this);
                        this.consume();
                    }
                    }
                }

                }
                break;
            case FlatZincParser.T__23:
                this.enterOuterAlt(localContext, 2);
                {
                this.state = 173;
                this.match(FlatZincParser.T__23);
                this.state = 182;
                this.errorHandler.sync(this);
                _la = this.tokenStream.LA(1);
                if (_la === 29 || _la === 30) {
                    {
                    this.state = 174;
                    localContext.__tset504 = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!(_la === 29 || _la === 30)) {
                        localContext.__tset504 = this.errorHandler.recoverInline(this);
                    }
                    else {
                        this.errorHandler.reportMatch(this);
                        this.consume();
                    }
                    localContext._members.push(localContext.__tset504!);
                    this.state = 179;
                    this.errorHandler.sync(this);
                    _la = this.tokenStream.LA(1);
                    while (_la === 3) {
                        {
                        {
                        this.state = 175;
                        this.match(FlatZincParser.T__2);
                        this.state = 176;
                        localContext.__tset519 = this.tokenStream.LT(1);
                        _la = this.tokenStream.LA(1);
                        if(!(_la === 29 || _la === 30)) {
                            localContext.__tset519 = this.errorHandler.recoverInline(this);
                        }
                        else {
                            this.errorHandler.reportMatch(this);
                            this.consume();
                        }
                        localContext._members.push(localContext.__tset519!);
                        }
                        }
                        this.state = 181;
                        this.errorHandler.sync(this);
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.state = 184;
                this.match(FlatZincParser.CLOSE_BRACE);
                }
                break;
            default:
                throw new antlr.NoViableAltException(this);
            }
        }
        catch (re) {
            if (re instanceof antlr.RecognitionException) {
                this.errorHandler.reportError(this, re);
                this.errorHandler.recover(this, re);
            } else {
                throw re;
            }
        }
        finally {
            this.exitRule();
        }
        return localContext;
    }

    public static readonly _serializedATN: number[] = [
        4,1,36,188,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,1,0,1,0,1,0,1,0,3,0,25,8,0,1,1,1,1,1,1,
        1,1,1,1,1,1,5,1,33,8,1,10,1,12,1,36,9,1,3,1,38,8,1,1,1,1,1,1,1,1,
        2,1,2,1,2,1,2,1,3,1,3,1,3,1,3,1,3,5,3,52,8,3,10,3,12,3,55,9,3,1,
        3,1,3,3,3,59,8,3,1,3,1,3,1,4,1,4,1,4,1,4,1,4,1,4,5,4,69,8,4,10,4,
        12,4,72,9,4,3,4,74,8,4,1,4,1,4,1,4,5,4,79,8,4,10,4,12,4,82,9,4,1,
        4,1,4,1,5,1,5,1,5,5,5,89,8,5,10,5,12,5,92,9,5,1,5,1,5,1,5,3,5,97,
        8,5,1,5,1,5,1,5,1,6,1,6,1,6,1,6,1,6,5,6,107,8,6,10,6,12,6,110,9,
        6,1,6,1,6,1,6,3,6,115,8,6,1,6,3,6,118,8,6,1,6,1,6,3,6,122,8,6,1,
        6,1,6,3,6,126,8,6,1,7,1,7,1,7,1,7,3,7,132,8,7,1,8,1,8,1,8,1,8,1,
        8,5,8,139,8,8,10,8,12,8,142,9,8,3,8,144,8,8,1,8,1,8,1,8,1,8,1,8,
        3,8,151,8,8,1,8,1,8,1,8,1,8,1,8,1,8,5,8,159,8,8,10,8,12,8,162,9,
        8,3,8,164,8,8,1,8,3,8,167,8,8,1,9,1,9,1,9,3,9,172,8,9,1,9,1,9,1,
        9,1,9,5,9,178,8,9,10,9,12,9,181,9,9,3,9,183,8,9,1,9,3,9,186,8,9,
        1,9,0,0,10,0,2,4,6,8,10,12,14,16,18,0,5,1,0,11,12,1,0,18,20,3,0,
        22,23,25,25,33,33,1,0,29,31,1,0,29,30,209,0,24,1,0,0,0,2,26,1,0,
        0,0,4,42,1,0,0,0,6,46,1,0,0,0,8,62,1,0,0,0,10,85,1,0,0,0,12,114,
        1,0,0,0,14,131,1,0,0,0,16,166,1,0,0,0,18,185,1,0,0,0,20,25,3,2,1,
        0,21,25,3,6,3,0,22,25,3,8,4,0,23,25,3,10,5,0,24,20,1,0,0,0,24,21,
        1,0,0,0,24,22,1,0,0,0,24,23,1,0,0,0,25,1,1,0,0,0,26,27,5,1,0,0,27,
        28,5,32,0,0,28,37,5,2,0,0,29,34,3,4,2,0,30,31,5,3,0,0,31,33,3,4,
        2,0,32,30,1,0,0,0,33,36,1,0,0,0,34,32,1,0,0,0,34,35,1,0,0,0,35,38,
        1,0,0,0,36,34,1,0,0,0,37,29,1,0,0,0,37,38,1,0,0,0,38,39,1,0,0,0,
        39,40,5,26,0,0,40,41,5,4,0,0,41,3,1,0,0,0,42,43,3,12,6,0,43,44,5,
        5,0,0,44,45,5,32,0,0,45,5,1,0,0,0,46,47,3,12,6,0,47,48,5,5,0,0,48,
        53,5,32,0,0,49,50,5,6,0,0,50,52,3,16,8,0,51,49,1,0,0,0,52,55,1,0,
        0,0,53,51,1,0,0,0,53,54,1,0,0,0,54,58,1,0,0,0,55,53,1,0,0,0,56,57,
        5,7,0,0,57,59,3,16,8,0,58,56,1,0,0,0,58,59,1,0,0,0,59,60,1,0,0,0,
        60,61,5,4,0,0,61,7,1,0,0,0,62,63,5,8,0,0,63,64,5,32,0,0,64,73,5,
        2,0,0,65,70,3,16,8,0,66,67,5,3,0,0,67,69,3,16,8,0,68,66,1,0,0,0,
        69,72,1,0,0,0,70,68,1,0,0,0,70,71,1,0,0,0,71,74,1,0,0,0,72,70,1,
        0,0,0,73,65,1,0,0,0,73,74,1,0,0,0,74,75,1,0,0,0,75,80,5,26,0,0,76,
        77,5,6,0,0,77,79,3,16,8,0,78,76,1,0,0,0,79,82,1,0,0,0,80,78,1,0,
        0,0,80,81,1,0,0,0,81,83,1,0,0,0,82,80,1,0,0,0,83,84,5,4,0,0,84,9,
        1,0,0,0,85,90,5,9,0,0,86,87,5,6,0,0,87,89,3,16,8,0,88,86,1,0,0,0,
        89,92,1,0,0,0,90,88,1,0,0,0,90,91,1,0,0,0,91,96,1,0,0,0,92,90,1,
        0,0,0,93,97,5,10,0,0,94,95,7,0,0,0,95,97,3,16,8,0,96,93,1,0,0,0,
        96,94,1,0,0,0,97,98,1,0,0,0,98,99,5,4,0,0,99,100,5,0,0,1,100,11,
        1,0,0,0,101,102,5,13,0,0,102,103,5,14,0,0,103,108,3,14,7,0,104,105,
        5,3,0,0,105,107,3,14,7,0,106,104,1,0,0,0,107,110,1,0,0,0,108,106,
        1,0,0,0,108,109,1,0,0,0,109,111,1,0,0,0,110,108,1,0,0,0,111,112,
        5,27,0,0,112,113,5,15,0,0,113,115,1,0,0,0,114,101,1,0,0,0,114,115,
        1,0,0,0,115,117,1,0,0,0,116,118,5,16,0,0,117,116,1,0,0,0,117,118,
        1,0,0,0,118,121,1,0,0,0,119,120,5,17,0,0,120,122,5,15,0,0,121,119,
        1,0,0,0,121,122,1,0,0,0,122,125,1,0,0,0,123,126,7,1,0,0,124,126,
        3,18,9,0,125,123,1,0,0,0,125,124,1,0,0,0,126,13,1,0,0,0,127,132,
        5,19,0,0,128,129,5,29,0,0,129,130,5,21,0,0,130,132,5,29,0,0,131,
        127,1,0,0,0,131,128,1,0,0,0,132,15,1,0,0,0,133,150,5,32,0,0,134,
        143,5,2,0,0,135,140,3,16,8,0,136,137,5,3,0,0,137,139,3,16,8,0,138,
        136,1,0,0,0,139,142,1,0,0,0,140,138,1,0,0,0,140,141,1,0,0,0,141,
        144,1,0,0,0,142,140,1,0,0,0,143,135,1,0,0,0,143,144,1,0,0,0,144,
        145,1,0,0,0,145,151,5,26,0,0,146,151,5,25,0,0,147,148,5,14,0,0,148,
        149,5,29,0,0,149,151,5,27,0,0,150,134,1,0,0,0,150,146,1,0,0,0,150,
        147,1,0,0,0,150,151,1,0,0,0,151,167,1,0,0,0,152,167,7,2,0,0,153,
        167,3,18,9,0,154,163,5,14,0,0,155,160,3,16,8,0,156,157,5,3,0,0,157,
        159,3,16,8,0,158,156,1,0,0,0,159,162,1,0,0,0,160,158,1,0,0,0,160,
        161,1,0,0,0,161,164,1,0,0,0,162,160,1,0,0,0,163,155,1,0,0,0,163,
        164,1,0,0,0,164,165,1,0,0,0,165,167,5,27,0,0,166,133,1,0,0,0,166,
        152,1,0,0,0,166,153,1,0,0,0,166,154,1,0,0,0,167,17,1,0,0,0,168,171,
        7,3,0,0,169,170,5,21,0,0,170,172,7,3,0,0,171,169,1,0,0,0,171,172,
        1,0,0,0,172,186,1,0,0,0,173,182,5,24,0,0,174,179,7,4,0,0,175,176,
        5,3,0,0,176,178,7,4,0,0,177,175,1,0,0,0,178,181,1,0,0,0,179,177,
        1,0,0,0,179,180,1,0,0,0,180,183,1,0,0,0,181,179,1,0,0,0,182,174,
        1,0,0,0,182,183,1,0,0,0,183,184,1,0,0,0,184,186,5,28,0,0,185,168,
        1,0,0,0,185,173,1,0,0,0,186,19,1,0,0,0,26,24,34,37,53,58,70,73,80,
        90,96,108,114,117,121,125,131,140,143,150,160,163,166,171,179,182,
        185
    ];

    private static __ATN: antlr.ATN;
    public static get _ATN(): antlr.ATN {
        if (!FlatZincParser.__ATN) {
            FlatZincParser.__ATN = new antlr.ATNDeserializer().deserialize(FlatZincParser._serializedATN);
        }

        return FlatZincParser.__ATN;
    }


    private static readonly vocabulary = new antlr.Vocabulary(FlatZincParser.literalNames, FlatZincParser.symbolicNames, []);

    public override get vocabulary(): antlr.Vocabulary {
        return FlatZincParser.vocabulary;
    }

    private static readonly decisionsToDFA = FlatZincParser._ATN.decisionToState.map( (ds: antlr.DecisionState, index: number) => new antlr.DFA(ds, index) );
}

export class ItemContext extends antlr.ParserRuleContext {
    public _declaration?: DeclarationItemContext;
    public _constraint?: ConstraintItemContext;
    public _solve?: SolveItemContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public predicateItem(): PredicateItemContext | null {
        return this.getRuleContext(0, PredicateItemContext);
    }
    public declarationItem(): DeclarationItemContext | null {
        return this.getRuleContext(0, DeclarationItemContext);
    }
    public constraintItem(): ConstraintItemContext | null {
        return this.getRuleContext(0, ConstraintItemContext);
    }
    public solveItem(): SolveItemContext | null {
        return this.getRuleContext(0, SolveItemContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_item;
    }
}


export class PredicateItemContext extends antlr.ParserRuleContext {
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public IDENTIFIER(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.IDENTIFIER, 0)!;
    }
    public CLOSE_PARENTHESIS(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.CLOSE_PARENTHESIS, 0)!;
    }
    public parameter(): ParameterContext[];
    public parameter(i: number): ParameterContext | null;
    public parameter(i?: number): ParameterContext[] | ParameterContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ParameterContext);
        }

        return this.getRuleContext(i, ParameterContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_predicateItem;
    }
}


export class ParameterContext extends antlr.ParserRuleContext {
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public typeInstance(): TypeInstanceContext {
        return this.getRuleContext(0, TypeInstanceContext)!;
    }
    public IDENTIFIER(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.IDENTIFIER, 0)!;
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_parameter;
    }
}


export class DeclarationItemContext extends antlr.ParserRuleContext {
    public _declared?: TypeInstanceContext;
    public _name?: Token | null;
    public _expression?: ExpressionContext;
    public _annotations: ExpressionContext[] = [];
    public _value?: ExpressionContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public typeInstance(): TypeInstanceContext {
        return this.getRuleContext(0, TypeInstanceContext)!;
    }
    public IDENTIFIER(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.IDENTIFIER, 0)!;
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_declarationItem;
    }
}


export class ConstraintItemContext extends antlr.ParserRuleContext {
    public _name?: Token | null;
    public _expression?: ExpressionContext;
    public _operands: ExpressionContext[] = [];
    public _annotations: ExpressionContext[] = [];
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public CLOSE_PARENTHESIS(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.CLOSE_PARENTHESIS, 0)!;
    }
    public IDENTIFIER(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.IDENTIFIER, 0)!;
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_constraintItem;
    }
}


export class SolveItemContext extends antlr.ParserRuleContext {
    public _expression?: ExpressionContext;
    public _annotations: ExpressionContext[] = [];
    public _direction?: Token | null;
    public _objective?: ExpressionContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public EOF(): antlr.TerminalNode {
        return this.getToken(FlatZincParser.EOF, 0)!;
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_solveItem;
    }
}


export class TypeInstanceContext extends antlr.ParserRuleContext {
    public _indexSet?: IndexSetContext;
    public _indexSets: IndexSetContext[] = [];
    public _variable?: Token | null;
    public _set_?: Token | null;
    public _base?: Token | null;
    public _domain?: NumbersContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public CLOSE_BRACKET(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACKET, 0);
    }
    public numbers(): NumbersContext | null {
        return this.getRuleContext(0, NumbersContext);
    }
    public indexSet(): IndexSetContext[];
    public indexSet(i: number): IndexSetContext | null;
    public indexSet(i?: number): IndexSetContext[] | IndexSetContext | null {
        if (i === undefined) {
            return this.getRuleContexts(IndexSetContext);
        }

        return this.getRuleContext(i, IndexSetContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_typeInstance;
    }
}


export class IndexSetContext extends antlr.ParserRuleContext {
    public _low?: Token | null;
    public _high?: Token | null;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public INTEGER(): antlr.TerminalNode[];
    public INTEGER(i: number): antlr.TerminalNode | null;
    public INTEGER(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.INTEGER);
    	} else {
    		return this.getToken(FlatZincParser.INTEGER, i);
    	}
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_indexSet;
    }
}


export class ExpressionContext extends antlr.ParserRuleContext {
    public _name?: Token | null;
    public _call?: Token | null;
    public _expression?: ExpressionContext;
    public _entries: ExpressionContext[] = [];
    public _subscript?: Token | null;
    public _literal?: Token | null;
    public _numeric?: NumbersContext;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public IDENTIFIER(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.IDENTIFIER, 0);
    }
    public CLOSE_PARENTHESIS(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_PARENTHESIS, 0);
    }
    public CLOSE_BRACKET(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACKET, 0);
    }
    public INTEGER_ARRAY(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.INTEGER_ARRAY, 0);
    }
    public INTEGER(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.INTEGER, 0);
    }
    public expression(): ExpressionContext[];
    public expression(i: number): ExpressionContext | null;
    public expression(i?: number): ExpressionContext[] | ExpressionContext | null {
        if (i === undefined) {
            return this.getRuleContexts(ExpressionContext);
        }

        return this.getRuleContext(i, ExpressionContext);
    }
    public STRING(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.STRING, 0);
    }
    public numbers(): NumbersContext | null {
        return this.getRuleContext(0, NumbersContext);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_expression;
    }
}


export class NumbersContext extends antlr.ParserRuleContext {
    public _low?: Token | null;
    public _high?: Token | null;
    public _INTEGER?: Token | null;
    public _members: antlr.Token[] = [];
    public _FLOAT?: Token | null;
    public __tset504?: Token | null;
    public __tset519?: Token | null;
    public constructor(parent: antlr.ParserRuleContext | null, invokingState: number) {
        super(parent, invokingState);
    }
    public INTEGER(): antlr.TerminalNode[];
    public INTEGER(i: number): antlr.TerminalNode | null;
    public INTEGER(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.INTEGER);
    	} else {
    		return this.getToken(FlatZincParser.INTEGER, i);
    	}
    }
    public FLOAT(): antlr.TerminalNode[];
    public FLOAT(i: number): antlr.TerminalNode | null;
    public FLOAT(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.FLOAT);
    	} else {
    		return this.getToken(FlatZincParser.FLOAT, i);
    	}
    }
    public INFINITY(): antlr.TerminalNode[];
    public INFINITY(i: number): antlr.TerminalNode | null;
    public INFINITY(i?: number): antlr.TerminalNode | null | antlr.TerminalNode[] {
    	if (i === undefined) {
    		return this.getTokens(FlatZincParser.INFINITY);
    	} else {
    		return this.getToken(FlatZincParser.INFINITY, i);
    	}
    }
    public CLOSE_BRACE(): antlr.TerminalNode | null {
        return this.getToken(FlatZincParser.CLOSE_BRACE, 0);
    }
    public override get ruleIndex(): number {
        return FlatZincParser.RULE_numbers;
    }
}
